# The four hosts on one machine, with jobs in SQLite. docs/deployment.md says how to make the secret and the keys.
name: antpat

x-host: &host
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  restart: unless-stopped
  environment: &environment
    AntPat__BindAddress: 0.0.0.0
    AntPat__ServiceSecret: ${ANTPAT_SERVICE_SECRET:?Set it to the output of openssl rand -hex 32}
    AntPat__PatternsUrl: http://patterns:5083
    AntPat__VmesUrl: http://vmes:5085
    AntPat__CoverageUrl: http://coverage:5087

services:
  gateway:
    <<: *host
    build: { context: .., dockerfile: deploy/Dockerfile, target: gateway }
    environment:
      <<: *environment
      AntPat__ApiKeysFile: /etc/antpat/keys/keys.json
    ports: ["127.0.0.1:5080:5080", "127.0.0.1:5081:5081"]
    volumes: ["./keys:/etc/antpat/keys:ro"]
  patterns:
    <<: *host
    build: { context: .., dockerfile: deploy/Dockerfile, target: patterns }
  coverage:
    <<: *host
    build: { context: .., dockerfile: deploy/Dockerfile, target: coverage }
  vmes:
    <<: *host
    build: { context: .., dockerfile: deploy/Dockerfile, target: vmes }
    environment:
      <<: *environment
      AntPat__DataDirectory: /home/app/jobs
    # The image's user owns its home, and a new volume inherits that.
    volumes: ["jobs:/home/app"]

volumes:
  jobs:
