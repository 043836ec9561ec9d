# Turns the joined runs.csv files of targets.sh into one Markdown table, with a row for each cell.

BEGIN {
  FS = ","
  print "| Scene | Drones | Range, m | Complete | Collisions | To 95%, s | Exploration, s " \
    "| Coverage | Clearance, m | Separation, m | Speed, m/s | Accel., m/s² | Yaw rate, rad/s " \
    "| Left the box | × real time | MiB |"
  print "|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|"
}

function field(name) { return name in column ? $column[name] : "" }

# Keeps each sample in rising order, and leaves out empty fields.
function record(name,    value, i) {
  if (field(name) == "") return
  value = field(name) + 0
  for (i = count[name]++; i > 0 && sample[name, i] > value; --i) {
    sample[name, i + 1] = sample[name, i]
  }
  sample[name, i + 1] = value
  total[name] += value
}

function shown(name, format, value) { return count[name] ? sprintf(format, value) : "–" }
function mean(name) { return shown(name, "%.1f", count[name] ? total[name] / count[name] : 0) }
function least(name) { return shown(name, "%.2f", sample[name, 1]) }
function most(name, format) { return shown(name, format, sample[name, count[name]]) }
function median(name) {
  return (sample[name, int((count[name] + 1) / 2)] + sample[name, int(count[name] / 2) + 1]) / 2
}

function finishRow() {
  if (runs > 0) {
    print "| " (label == "" ? cell " | |" : label) " | " complete + 0 "/" runs " | " \
      total["collisions"] + 0 " | " mean("time_to_95_s") " | " mean("exploration_time_s") " | " \
      shown("coverage", "%.1f%%", 100 * median("coverage")) " | " least("min_clearance_m") " | " \
      least("min_separation_m") " | " most("max_speed_m_s", "%.2f") " | " \
      most("max_acceleration_m_s2", "%.2f") " | " most("max_yaw_rate_rad_s", "%.2f") " | " \
      left_box + 0 " | " \
      shown("timing.real_time_factor", "%.0f", median("timing.real_time_factor")) " | " \
      most("timing.peak_memory_mib", "%.0f") " |"
  }
  runs = complete = left_box = 0
  label = ""
  split("", count)
  split("", total)
}

# Only the command and a crash's cause are quoted, and their commas would shift the columns.
{
  sub(/\r$/, "")
  gsub(/"[^"]*"/, "")
}

/(^|,)seed,/ {
  finishRow()
  split("", column)
  for (i = 1; i <= NF; ++i) column[$i] = i
  next
}

{
  axes = $1
  for (i = 2; i < column["seed"]; ++i) axes = axes ", " $i
  if (axes != cell) finishRow()
  cell = axes
  ++runs
  if (field("status") == "crashed") next

  scene = field("scene") == "pillar.pcd" ? "reference" : "`" field("scene") "`"
  range = field("comm_range_m") == "" ? "inf" : field("comm_range_m") + 0
  label = scene " | " field("drones") " | " range
  left_box += field("left_box") == "true"
  n = split("collisions coverage min_clearance_m min_separation_m max_speed_m_s " \
    "max_acceleration_m_s2 max_yaw_rate_rad_s timing.real_time_factor timing.peak_memory_mib",
    names, " ")
  for (i = 1; i <= n; ++i) record(names[i])
  if (field("status") != "complete") next

  ++complete
  record("time_to_95_s")
  record("exploration_time_s")
}

END {
  finishRow()
  print "\nTimes are means over complete runs. Coverage and the real-time factor on one thread are"
  print "medians over all runs; distances, motion and memory are the worst of any run."
}
