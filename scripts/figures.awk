# Turns the joined runs.csv files of figures.sh into one Markdown table, with a row for each cell.

BEGIN {
  FS = ","
  print "| Scene | Drones | Range, m | Complete | Collisions | Censored | To 95%, s | To 98%, s " \
    "| Mission, s | Coverage | Clearance, m | Separation, m | Speed, m/s | Accel., m/s² " \
    "| Yaw rate, rad/s | Left the box | × real time | MiB |"
  print "|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|"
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
function least(name) { return shown(name, "%.2f", sample[name, 1]) }
function most(name, format) { return shown(name, format, sample[name, count[name]]) }
function median(name) {
  return (sample[name, int((count[name] + 1) / 2)] + sample[name, int(count[name] / 2) + 1]) / 2
}

# A run without the time ranks after all that have it.
function medianTime(name) {
  if (2 * count[name] <= runs) return "never"
  return sprintf("%.1f", (sample[name, int((runs + 1) / 2)] + sample[name, int(runs / 2) + 1]) / 2)
}

function finishRow() {
  if (runs > 0) {
    print "| " (label == "" ? cell " | |" : label) " | " complete + 0 "/" runs " | " \
      total["collisions"] + 0 " | " runs - count["time_to_98_s"] " | " \
      medianTime("time_to_95_s") " | " medianTime("time_to_98_s") " | " \
      shown("mission_time_s", "%.1f", median("mission_time_s")) " | " \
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
    "max_acceleration_m_s2 max_yaw_rate_rad_s timing.real_time_factor timing.peak_memory_mib " \
    "time_to_95_s time_to_98_s mission_time_s", names, " ")
  for (i = 1; i <= n; ++i) record(names[i])
  complete += field("status") == "complete"
}

END {
  finishRow()
  print "\nTimes, coverage and the real-time factor on one thread are medians over all runs. A censored"
  print "run never reached 98%, and counts as the slowest. Distances, motion and memory are the worst"
  print "of any run. A generated scene has a new layout for each seed."
}
