title: Your own lines
description: Every file in instances/, solved as it stands.
instances:
  own:
    - files: instances/**/*
    # A spreadsheet holds no cycle time. This would give one to each file that has none:
    # - labels: {default_cycle_time: 60}
methods: [auto]
tables:
  answers:
    title: The best line found for each file
    rows: [instance, objective, status]
    columns: [value, bound, seconds]
