# From the repository's root: docker build --file deploy/Dockerfile --target gateway --tag antpat/gateway:0.1.0 .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN deploy/publish.sh /hosts

FROM mcr.microsoft.com/dotnet/aspnet:10.0-noble-chiseled AS runtime
WORKDIR /app
USER 1654

FROM runtime AS gateway
COPY --from=build /hosts/Gateway .
ENTRYPOINT ["dotnet", "AntPat.Gateway.dll"]

FROM runtime AS patterns
COPY --from=build /hosts/Service.Patterns .
ENTRYPOINT ["dotnet", "AntPat.Service.Patterns.dll"]

FROM runtime AS vmes
COPY --from=build /hosts/Service.Vmes .
ENTRYPOINT ["dotnet", "AntPat.Service.Vmes.dll"]

FROM runtime AS coverage
COPY --from=build /hosts/Service.Coverage .
ENTRYPOINT ["dotnet", "AntPat.Service.Coverage.dll"]
