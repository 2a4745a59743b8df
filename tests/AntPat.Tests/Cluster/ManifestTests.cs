using System.Text.RegularExpressions;
using AntPat.Gateway.Access;
using AntPat.Hosting;
using Grpc.Health.V1;
using k8s;
using k8s.Models;

namespace AntPat.Tests.Cluster;

[Collection(typeof(Alone))]
public sealed class ManifestTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly List<IDisposable> _pods = [];

    public void Dispose()
    {
        _pods.ForEach(pod => pod.Dispose());
        _scratch.Dispose();
    }

    [Theory, InlineData("development"), InlineData("production")]
    public async Task An_overlay_with_extra_plugins_meets_both_schemas_and_each_checker_can_fail(string overlay)
    {
        NeedsProgram("node");
        Needs(Directory.Exists(Path.Combine(Root, "node_modules", "kubernetes-models")), "`npm ci`");
        string Near(string path) => Path.GetRelativePath(_scratch.Folder, Path.Combine(Root, "deploy", "k8s", path));
        _scratch.Write("kustomization.yaml", $"resources: ['{Near($"overlays/{overlay}")}']\ncomponents: ['{Near("components/extra-plugins")}']");
        var yaml = await RenderAsync(_scratch.Folder);
        async Task<int> CheckAsync(string text) => (await Programs.RunAsync("node", ["deploy/check-manifests.js", _scratch.Write("all.yaml", text)])).Status;
        Assert.Equal((0, 1), (await CheckAsync(yaml), await CheckAsync(yaml.Replace("maxReplicas", "#"))));
        Assert.ThrowsAny<YamlDotNet.Core.YamlException>(() => Parse(yaml.Replace("readOnlyRootFilesystem", "readOnlyRoot")));

        var all = Parse(yaml);
        var pods = all.OfType<V1Deployment>().Select(each => each.Spec.Template).Append(all.OfType<V1StatefulSet>().Single().Spec.Template).ToList();
        Assert.Equal(5, pods.Count);
        Assert.Empty(all.OfType<V1Secret>());
        Assert.All(pods, pod => Assert.True(pod.Spec.SecurityContext.RunAsNonRoot));
        Assert.All(pods.SelectMany(pod => pod.Spec.Containers.Concat(pod.Spec.InitContainers ?? [])), container =>
            Assert.True(container.SecurityContext.ReadOnlyRootFilesystem == true && container.Resources.Limits.Count == 2));
        Assert.Equal("antpat-gateway", all.OfType<V1NetworkPolicy>().Single(policy => policy.Spec.Ingress.Any(rule => rule.FromProperty is null)).Name());
    }

    [Theory, InlineData("development", "http"), InlineData("production", "https")]
    public async Task The_published_hosts_run_as_the_manifests_start_them(string overlay, string scheme)
    {
        var (subnet, published) = (RedisServer.NewSubnet(), Path.Combine(Root, "artifacts", "hosts"));
        Needs(Directory.Exists(published), "`deploy/publish.sh artifacts/hosts`");
        var all = Parse(await RenderAsync(Path.Combine(Root, "deploy", "k8s", "overlays", overlay)));
        var services = all.OfType<V1Service>().ToList();
        string AddressOf(V1PodTemplateSpec pod) => $"{subnet}.{1 + services.FindIndex(service => !service.Spec.Selector.Except(pod.Metadata.Labels).Any())}";
        var gateway = $"{subnet}.{1 + services.FindIndex(service => service.Name() == "antpat-gateway")}";

        // The Secrets that docs/deployment.md has the operator make.
        var (keys, key) = ApiKeys.None.WithNewKey("planning", null);
        var secrets = new Dictionary<string, string> { ["antpat/service-secret"] = new('s', 32), ["antpat/redis-password"] = "password" };
        string Volume(string name) => Directory.CreateDirectory(_scratch[name]).FullName;
        await File.WriteAllTextAsync(Path.Combine(Volume("antpat-api-keys"), "keys.json"), keys.ToJson(), Stop);
        Certificates.Write(Volume("antpat-tls"), gateway);

        (string[] Arguments, (string, string)[] Environment) Resolve(V1PodTemplateSpec pod)
        {
            var container = pod.Spec.Containers.Single();
            string Local(string text) => container.VolumeMounts.FirstOrDefault(mount => text.StartsWith(mount.MountPath, StringComparison.Ordinal)) is { } mount
                ? Volume(pod.Spec.Volumes?.Single(volume => volume.Name == mount.Name).Secret?.SecretName ?? mount.Name) + text[mount.MountPath.Length..]
                : services.Index().Aggregate(text.Replace("0.0.0.0", AddressOf(pod)), (mapped, service) => mapped.Replace($"{service.Item.Name()}:", $"{subnet}.{service.Index + 1}:"));
            var environment = container.Env.ToDictionary(variable => variable.Name, variable => variable.ValueFrom switch
            {
                null => Local(variable.Value),
                { FieldRef.FieldPath: "status.podIP" } => AddressOf(pod),
                var source => secrets[$"{source.SecretKeyRef.Name}/{source.SecretKeyRef.Key}"],
            });
            return ([.. (container.Args ?? []).Select(word => Regex.Replace(Local(word), @"\$\((\w+)\)", name => environment[name.Groups[1].Value]))], [.. environment.Select(pair => (pair.Key, pair.Value))]);
        }

        var redis = all.OfType<V1StatefulSet>().Single().Spec.Template;
        _pods.Add(await RedisServer.StartAsync(AddressOf(redis), Resolve(redis).Arguments));
        var pods = all.OfType<V1Deployment>().Select(each => each.Spec.Template).ToList();
        foreach (var pod in pods)
        {
            var stage = Regex.Match(
                await File.ReadAllTextAsync(Path.Combine(Root, "deploy", "Dockerfile"), Stop),
                $"""AS {pod.Spec.Containers[0].Image.Split('/', ':')[1]}\s+COPY --from=build /hosts/(\S+) \.\s+ENTRYPOINT \["dotnet", "(\S+)\.dll"\]""");
            var (arguments, environment) = Resolve(pod);
            _pods.Add(await Server.StartAsync(Path.Combine(published, stage.Groups[1].Value, stage.Groups[2].Value), arguments, environment));
        }

        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        foreach (var (pod, container) in pods.Select(pod => (pod, pod.Spec.Containers[0])))
        {
            foreach (var probe in new[] { container.StartupProbe, container.LivenessProbe, container.ReadinessProbe })
            {
                using var channel = Channels.To(new($"http://{AddressOf(pod)}:{probe.Grpc.Port}"));
                await EventuallyAsync(
                    async () => (await new Health.HealthClient(channel).CheckAsync(new() { Service = probe.Grpc.Service }, cancellationToken: Stop)).Status == HealthCheckResponse.Types.ServingStatus.Serving,
                    $"the probe {probe.Grpc.Service} of {container.Image}");
            }

            var metrics = $"http://{AddressOf(pod)}:{pod.Metadata.Annotations["prometheus.io/port"]}";
            Assert.Contains("http_server_request_duration", await http.GetStringAsync($"{metrics}/metrics", Stop));
            Assert.Equal(System.Net.HttpStatusCode.NotFound, (await http.GetAsync($"{metrics}/v1/jobs", Stop)).StatusCode);
        }

        var server = $"--server {scheme}://{gateway}:{services.Single(service => service.Name() == "antpat-gateway").Spec.Ports.Single(port => port.Name == "grpc").Port}";
        Task<Outcome> CallAsync(string command, string token) => Programs.AntPatAsync($"{command} {server} --json", ("ANTPAT_TOKEN", token), ("SSL_CERT_FILE", Path.Combine(Volume("antpat-tls"), "tls.crt")));
        Assert.Equal(21.076, (double)(await CallAsync("vmes eirp examples/worked-example.yaml --seed 1", key)).Json["max_boresight_dbw_40khz"]!, 0.03);
        Assert.Equal(0, (await CallAsync($"coverage contours examples/iberia.csv --satellite-lon -30 --pattern {WorkedExampleDish}", key)).Status);
        Assert.Contains("needs an API key", (await CallAsync("jobs list", "")).Error);
    }

    private static List<object> Parse(string yaml) => KubernetesYaml.LoadAllFromString(yaml, strict: true);

    private static async Task<string> RenderAsync(string folder)
    {
        // Some installations wrap kubectl in a program that may contact a cluster, with the real versions beside it.
        var found = new FileInfo(NeedsProgram("kubectl"));
        var real = (found.ResolveLinkTarget(returnFinalTarget: true) ?? found).FullName;
        var outcome = await Programs.RunAsync(Directory.GetFiles(Path.GetDirectoryName(real)!, "kubectl.1.*").Max() ?? real, ["kustomize", folder]);
        return outcome.Status == 0 ? outcome.Out : throw new InvalidOperationException(outcome.Error);
    }
}
