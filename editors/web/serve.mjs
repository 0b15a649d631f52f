// Serves dist/ to this machine alone. The port may be given; else it is the first free from 8000.
import { context } from "esbuild";

const port = process.argv[2] === undefined ? undefined : Number(process.argv[2]);
const server = await context({ logLevel: "silent" });
const served = await server.serve({ servedir: "dist", host: "127.0.0.1", port });
console.log(`The playground is at http://127.0.0.1:${served.port}/ (Ctrl+C ends it)`);
