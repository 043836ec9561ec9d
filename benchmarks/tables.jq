# The Markdown tables of scripts/bench.sh. Each takes an array of result files.

def row: "| " + (map(tostring) | join(" | ")) + " |";
def heading: row, "|" + (map("---|") | add);
def rounded($digits): pow(10; $digits) as $scale | (. * $scale | round) / $scale;
def figure: rounded(if . >= 100 then 0 elif . >= 10 then 1 elif . >= 1 then 2 else 3 end);
def percent($digits): "\(100 * . | rounded($digits))%";
def median: sort | .[length / 2 | floor];

def explored: .coverage * .observable_volume_m3;
def floor_area: (.box[3] - .box[0]) * (.box[4] - .box[1]);
def ms_per_drone_second: 1000 * .process.cpu_s / .drones / .mission_time_s;

# Each kernel and scene, beside the fastest set-up of its peer.
def kernels:
  .[0].benchmarks
  | map(if .error_occurred then error("\(.name): \(.error_message)") else . end
        | (.name | split("/")) as [$kernel, $scene, $side]
        | . + {$kernel, $scene, $side, us: (1000 * .cpu_time / .frames)})
  | (["Kernel", "Scene", "Ours, µs a frame", "Peer", "Peer, µs a frame", "Times faster",
      "Answers that agree"] | heading),
    (. as $all | .[] | select(.side == "ours") | . as $ours
     | $all | map(select(.kernel == $ours.kernel and .scene == $ours.scene and .side != "ours"))
     | min_by(.us)
     | [.kernel, .scene, ($ours.us | figure), .side, (.us | figure), (.us / $ours.us | figure),
        (.agreement | percent(3)) + (if .overlap then " (overlap \(.overlap | percent(1)))" else "" end)]
     | row);

# The runs alternate between one thread and two.
def reference:
  if map(.digest) | unique | length > 1 then error("the digests differ between runs") else . end
  | [[.[range(0; length; 2)]], [.[range(1; length; 2)]]] as $runs
  | ($runs[0] | map(.process.wall_s) | median) as $serial
  | (["Threads", "Status", "Simulated, s", "Wall, s", "CPU, s", "Simulated s per CPU s", "Speed-up",
      "Memory, MiB", "Digest"] | heading),
    (range(2) as $i | $runs[$i]
     | (map(.process.wall_s) | median) as $wall
     | (map(.process.cpu_s) | median) as $cpu
     | [$i + 1, .[0].status, (.[0].mission_time_s | figure), ($wall, $cpu | figure),
        (.[0].mission_time_s / $cpu | figure), ($serial / $wall | figure),
        (map(.timing.peak_memory_mib) | max | figure), "`\(.[0].digest)`"]
     | row);

def large:
  (["Drones", "Status", "Coverage", "Simulated, s", "CPU, s", "Simulated s per CPU s",
    "Memory, MiB", "Mean bookkeeping message, bytes"] | heading),
  (.[] | [.drones, .status, (.coverage | percent(1)),
          (.mission_time_s, .process.cpu_s, .mission_time_s / .process.cpu_s,
           .timing.peak_memory_mib, (.messages.bookkeeping | .bytes / .datagrams) | figure)]
   | row);

def growth:
  (.[0] | ms_per_drone_second) as $smallest
  | (["Floor, m²", "Drones", "Status", "Simulated, s", "CPU ms per drone per simulated s", "Ratio",
      "Memory, MiB"] | heading),
    (.[] | [(floor_area | figure), .drones, .status,
            (.mission_time_s, ms_per_drone_second, ms_per_drone_second / $smallest,
             .timing.peak_memory_mib | figure)]
     | row);

def memory:
  (["Stopped after, s", "Explored, m³", "Memory, MiB"] | heading),
  (.[] | [.mission_time_s, explored, .timing.peak_memory_mib | figure] | row);

# Microseconds per drone per camera frame.
def modules:
  def cell($seconds):
    "\(1e6 * $seconds / .timing.modules.camera.calls | figure) (\($seconds / .process.wall_s | percent(0)))";
  (["µs per drone per frame"] + map("\(.scene), \(.drones) drones") | heading),
  ((.[0].timing.modules | keys_unsorted[]) as $name
   | [$name] + map(cell(.timing.modules[$name].total_s)) | row),
  (["the rest"] + map(cell(.process.wall_s - ([.timing.modules[].total_s] | add))) | row),
  (["whole process"] + map(cell(.process.wall_s)) | row);
