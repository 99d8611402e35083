import { spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  server.close();
  return port;
}

/** Starts the packaged server, and gives what it has printed once that fits `until`. */
export async function launch(flags: string[], until = /ready at .*\n/) {
  const java = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin", "java") : "java";
  const jar = process.env.LIVEGRID_JAR ?? "../../../target/livegrid.jar";
  // The tests are too short for the optimising compiler to earn its keep. The benchmark sets options of its own.
  const options = (process.env.LIVEGRID_JVM ?? "-XX:TieredStopAtLevel=1").split(" ");
  const server = spawn(java, [...options, "-jar", jar, ...flags], { stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(server, "exit");
  const printed = await new Promise<string>((resolve, reject) => {
    let text = "";
    server.stdout.on("data", (chunk) => {
      text += chunk;
      if (until.test(text)) resolve(text);
    });
    exited.then(() => reject(new Error(`The server did not start: ${text}`)), reject);
  });
  const stop = async () => {
    server.kill();
    await exited;
  };
  return { printed, url: /ready at (\S+)\//.exec(printed)?.[1] ?? "", stop };
}
