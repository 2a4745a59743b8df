// Runs the worked example of S.1857 on `antpat serve`, with a client built from protos/ alone.
// Usage: npm ci && node run-job.js [gRPC host:port]
import { fileURLToPath } from "node:url";
import grpc from "@grpc/grpc-js";
import { loadSync } from "@grpc/proto-loader";

/**
 * The fields of antpat.vmes.v1.Job that this example reads.
 * @typedef {{ max_boresight_dbw_40khz: number, interval: { lower_dbw_40khz: number, upper_dbw_40khz: number } }} Estimate
 * @typedef {{ done_sample_count: number, total_sample_count: number, eirp_estimate?: Estimate }} Progress
 * @typedef {{ state: string, done: boolean, progress: Progress, eirp_result?: Estimate }} Job
 */

const protos = loadSync("antpat/vmes/v1/vmes_service.proto", {
  includeDirs: [fileURLToPath(new URL("../../protos", import.meta.url))],
  keepCase: true,
  defaults: true,
  longs: Number,
  enums: String,
});
const service = /** @type {grpc.ServiceDefinition} */ (protos["antpat.vmes.v1.VmesService"]);
const VmesService = grpc.makeGenericClientConstructor(service, "VmesService");
const client = new VmesService(process.argv[2] ?? "127.0.0.1:5081", grpc.credentials.createInsecure(), { "grpc.enable_http_proxy": 0 });

/** @param {Estimate} estimate */
const describe = ({ max_boresight_dbw_40khz, interval }) =>
  `${max_boresight_dbw_40khz.toFixed(3)} dBW/40 kHz (${interval.lower_dbw_40khz.toFixed(3)} to ${interval.upper_dbw_40khz.toFixed(3)})`;

/** @type {AsyncIterable<Job>} */
const updates = client.RunJob({
  eirp: {
    pattern: { model: "s1857-aperture", parameters: { diameter_m: 0.51, frequency_ghz: 14.2 } },
    pointing_error: { stable: { alpha: 1.5, scale_deg: 0.35 } },
    sample_count: 3e8,
  },
});

try {
  for await (const { state, done, progress, eirp_result } of updates) {
    if (eirp_result) {
      console.log(`result ${describe(eirp_result)}`);
    } else if (done) {
      throw new Error(`The job ended as ${state}.`);
    } else {
      const percent = (100 * progress.done_sample_count) / progress.total_sample_count;
      console.log(`progress ${percent.toFixed(0)} % ${progress.eirp_estimate ? describe(progress.eirp_estimate) : ""}`);
    }
  }
} finally {
  client.close();
}
