using AntPat.Hosting;
using AntPat.Patterns.V1;
using Sdk = AntPat.PatternSdk;

namespace AntPat.Service.Patterns;

/// <summary>Turns the SDK's types into the contract's messages.</summary>
internal static class PatternMessages
{
    public static ModelDescription Describe(Sdk.ModelInfo info, PluginIdentity plugin)
    {
        var description = new ModelDescription
        {
            Id = info.Id,
            Title = info.Title,
            Summary = info.Summary,
            Citation = ToMessage(info.Citation),
            AngleKind = Enum.Parse<AngleKind>(info.AngleKind.ToString()),
            Parameters = { info.Parameters.Select(Describe) },
            Example = new() { Model = info.Id },
            Plugin = plugin,
            BureauIds = { info.BureauIds },
            Confirmation = Enum.Parse<ModelConfirmation>(info.Confirmation.ToString()),
            AllowedExceedingCutsPercent = info.AllowedExceedingCutsPercent,
        };
        foreach (var parameter in info.Parameters)
        {
            if (parameter is Sdk.NumberParameter { Example: { } example })
            {
                description.Example.Parameters.Add(parameter.Name, example);
            }
            else if (parameter is Sdk.ChoiceParameter { IsRequired: true } choice)
            {
                description.Example.Choices.Add(parameter.Name, choice.AllowedValues[0]);
            }
        }

        return description;
    }

    public static PatternProvenance Provenance(ModelBinder model, ModelBinder.Values values, Sdk.Citation? citation)
    {
        var spec = new PatternSpec { Model = model.Info.Id, Measured = model.Info.Id.Length == 0 ? new() { Name = model.Description.Plugin.Name } : null };
        foreach (var name in model.Info.Parameters.Select(parameter => parameter.Name))
        {
            if (values.Numbers.TryGetValue(name, out var number))
            {
                spec.Parameters[name] = number;
            }
            else if (values.Choices.TryGetValue(name, out var word))
            {
                spec.Choices[name] = word;
            }
        }

        return new()
        {
            Citation = ToMessage(citation ?? model.Info.Citation),
            Plugin = model.Description.Plugin,
            AntpatVersion = Product.Version,
            Pattern = spec,
            Confirmation = model.Description.Confirmation,
        };
    }

    public static Finding ToMessage(Sdk.Finding finding) => new()
    {
        Code = finding.Code,
        Requirement = finding.Requirement,
        Clause = finding.Citation.ToString(),
        Passes = finding.MarginDb >= 0,
        MarginDb = finding.MarginDb,
    };

    private static Types.V1.Citation ToMessage(Sdk.Citation citation) =>
        new() { Recommendation = citation.Recommendation, Edition = citation.Edition, Clause = citation.Clause };

    private static ParameterDescription Describe(Sdk.Parameter parameter)
    {
        var description = new ParameterDescription { Name = parameter.Name, Description = parameter.Description, Required = parameter.IsRequired, Symbol = parameter.Symbol };
        if (parameter is Sdk.NumberParameter number)
        {
            description.Number = new() { Unit = number.Unit, Minimum = number.Minimum, Maximum = number.Maximum, AllowedValues = { number.AllowedValues } };
            if (number.Default is { } value)
            {
                description.Number.DefaultValue = value;
            }
        }
        else if (parameter is Sdk.ChoiceParameter choice)
        {
            description.Choice = new() { AllowedValues = { choice.AllowedValues }, DefaultValue = choice.Default ?? "" };
        }

        return description;
    }
}
