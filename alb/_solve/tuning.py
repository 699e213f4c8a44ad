"""Every tuned constant of the default method, with what it trades. None decides what is true.

*Work* counts steps of about 50 ns. Choices go by work, never by the clock, so that a solve repeats.
"""

# Targets

#: The bound is first raised after this much work, and then whenever the work has grown so much.
#: Sooner gives better bounds at short limits, and delays proofs.
RAISING_WORK, RAISING_GROWTH = 1_000_000, 8
#: A try at raising the bound is so many times narrower than the latest search.
RAISING_NARROWNESS = 256
#: Once the task-oriented search has done this much work, a share of that goes to each of its own
#: tries at the bound.
PROBING_WORK, PROBING_SHARE = 6_000_000, 1 / 64
#: The first stride from a line found, as a share of the gap. Long strides fail more often.
FIRST_STRIDE = 1 / 64
#: Quick tries leave a range of targets alone once it is this narrow, as a share of the target.
FINEST_BISECTION = 0.004
#: Up to so many tasks times workers, a first step is taken without starting a thread.
SMALL_LINE = 300
#: Until the objective is proved, levelling gets this share of its work.
SHARE_TO_LEVEL = 0.25

# The choice of search

#: The first width, and its growth. Faster growth repeats less work, and overshoots more.
FIRST_WIDTH, GROWTH = 4, 4
#: A width is skipped if the work grew by less than this share of the growth, since little is then
#: left out. Below the given work, a try is mostly overhead and says nothing.
FLATTENING_GROWTH, FLATTENING_WORK = 0.6, 3_000_000
#: The approaches that look less promising get this much less work. More pays if the guess is good.
HANDICAP = 4
#: The dynamic programme is so many times wider than a beam, as its states are cheaper.
PROGRAMME_WIDTH = 8
#: It leads from so many tasks to a station, where loads are many, and up to so many tasks.
PROGRAMME_TASKS_PER_STATION, PROGRAMME_MOST_TASKS = 3, 400
#: Beyond so many relaxed workers, listing loads is cheaper than a room for each.
PROGRAMME_MOST_WORKERS = 128
#: The task-oriented search settles small lines within this much work, before all else is built.
HEAD_START = 400_000
#: Its share of the work is so many times larger with at least so many tasks to a worker, where it
#: is at its best, and as many times smaller beside a completion bound.
TASK_SEARCH_FAVOUR, TASK_SEARCH_TASKS_PER_STATION = 3.0, 6
#: On more than so many tasks a proof takes seconds. Beam searches get this much work first, for a
#: good line, and it gets only this part of its share meanwhile.
TASK_SEARCH_QUICK_TASKS, WORK_FOR_A_LINE, EARLY_PART = 60, 16_000_000, 1 / 16
#: Beyond so many tasks it proves nothing in time.
TASK_SEARCH_MOST_TASKS = 150
#: Its slices grow quickly from the short to the long one. Short ones give the other searches their
#: turn sooner; only long ones are worth sharing among threads.
SHORT_SLICE, LONG_SLICE = 100_000, 400_000

# The beam search

#: The steps of enumeration that a level may take for each unit of width and kind of worker, and the
#: least for one state. More find better loads for fewer states.
STEPS_PER_WIDTH, LEAST_STEPS = 5000, 500
#: The knapsack bound of an enumeration starts with so many columns, and gains so many bits whenever
#: the steps have cost as much as that will, at so many cells to a step.
FIRST_COLUMNS, REFINEMENT, CELLS_PER_STEP = 16, 4, 128
#: The subset rule compares a state with so many of the best others, and more for each discard.
LEAST_LEADERS, LEADERS_PER_DISCARD, MOST_LEADERS = 512, 4, 16384

# The local search

#: The other searches get this much work first, which settles most lines without it.
ANNEALING_WORK = 2_000_000
#: With unlike workers and no further rule, it pays only beyond so many tasks.
ANNEALING_LEAST_TASKS = 80
#: The first work, if they have found no line yet.
WORK_WITHOUT_A_LINE = 300_000
#: Its work against theirs: the least, the first and the most. More finds lines, and delays proofs.
ANNEALING_SHARES = 0.05, 0.5, 4.0
#: Beyond so many tasks, where proofs are rare, the least share is this one.
LONG_LINE, LONG_LINE_SHARE = 50, 0.7
#: What a try that fails does to its share. Nearer 1 suits lines that no search will prove.
ANNEALING_DECAY = 0.8
#: The work of one try for each task, at least and at most. In between, a share of all tries.
ANNEALING_WORK_PER_TASK, MOST_ANNEALING_WORK_PER_TASK, ANNEALING_GROWTH = 5000, 200_000, 0.1
#: One try in so many starts from nothing, with so many times the work. Only those change the order
#: of the workers much.
TRIES_PER_RESTART, RESTART_WORK = 3, 3
#: Temperatures, in mean tasks: the first from nothing; the first from the best line, which take
#: turns; and the last. Hot ones leave the line's neighbourhood, and cold ones polish it.
MELTING, HOTTEST, COLDEST = 1.3, (0.06, 0.4, 0.025, 0.15), 0.004
#: The energy of a fault at the start and at the end, in mean tasks. While it is low, a task may
#: stay with one who cannot do it, which lets the workers change places.
FAULT_ENERGIES = 1.0, 20.0
#: The weight of the squared loads against overload, and the same when the aim is a level line.
SQUARE_ENERGY, LEVEL_ENERGY = 0.2, 0.4
#: What a move from today's station costs, in temperatures. It frees the moves that gain nothing.
MOVE_ENERGY = 6.0
#: A station's overload and faults weigh up to so much more if it alone keeps failing. Each look
#: closes this share of the way there.
BLAME, BLAME_PACE = 6.0, 0.01
#: A change of workers is seldom accepted, so it is tried only once in so many steps.
STEPS_PER_CHANGE_OF_WORKERS = 16
#: Two who change places with their tasks are mostly at most so many stations apart.
FOLLOWING_DISTANCE = 2
#: The random cuts that are tried to make a line small or cheap enough to start from.
CUTS_TRIED = 60
#: A start from nothing has up to so many times the stations that the work needs.
MOST_STARTING_ROOM = 1.8

# The guides, which rank states

#: Tie-breaks may shift a task's weight by this many times the idle share, up to a limit. More
#: takes urgent tasks earlier, at the price of idle time.
TIE_BREAK, MOST_TIE_BREAK = 5, 0.05
#: The columns and the steps of the knapsack that values loads for the guide. Few will do.
GUIDE_EFFORT = 64, 300
#: What the first task due gains over the last, where rules give tasks their stations. More meets
#: the deadlines, and looks less at idle time.
DEADLINE_WEIGHT = 1.0
#: A rule's own duals weigh their tightness to this power, against the times. More follows the
#: tightest alone.
TIGHTNESS_POWER = 12
#: All moves allowed, and the whole gap in the sum of squares, weigh so many times the first slack.
#: More saves them for later, at the price of idle time.
MOVES_WEIGHT, SQUARES_WEIGHT = 2.0, 8.0
#: The weight of the covering relaxation's duals, against the times.
COVERING_WEIGHT = 0.9
#: With multipliers, which ignore precedence: the weight of all tasks' followers, against the duals.
FOLLOWERS_WEIGHT = 0.8
#: For the dynamic programme: about the share of the workers that get a task, and what the task with
#: the most followers gains, in mean tasks.
LIKELY_WORKERS, URGENCY = 0.15, 0.6

# Bounds

#: A bin-packing bound costs time at every load, so it must reach this share of the plain bound.
BIN_PACKING_SHARE = 0.9
#: Below so many tasks to a station, each state is bounded with up to so many units of time. A unit
#: must be this tight at the root, and a station may hold only so many of it.
PACKING_TASKS_PER_STATION, MOST_PACKING_UNITS = 4, 128
PACKING_TIGHTNESS, MOST_UNITS_PER_STATION = 0.85, 12
#: The most tasks times units that are weighed to choose them, for each question.
MOST_PACKING_CELLS = 200_000
#: So must a rule's own dual solutions, and only so many of them are kept.
RULE_DUALS_SHARE, MOST_RULE_DUALS = 0.85, 4
#: The tasks from which a clique of apart pairs is grown. More find larger ones, for each question.
CLIQUE_STARTS = 8
#: Scales the estimate of what the covering relaxation costs. Less solves it sooner.
COVERING_WORK = 0.1
#: With one kind of worker and no protection, it pays only below so many tasks to a station.
COVERING_TASKS_PER_STATION = 5
#: Its pivots for each task; the columns and the steps of one knapsack; and the knapsacks to compare
#: before the best column so far enters. More give better duals later.
PIVOTS_PER_TASK, PRICING_COLUMNS, PRICING_STEPS, PRICING_ROWS = 40, 1024, 2000, 8
#: The columns and the steps of the knapsack that values loads at those duals.
COVERING_EFFORT = 16384, 20_000
#: With many tasks to a station, the ascent does as well beyond so many tasks.
SIMPLEX_MOST_TASKS = 50
#: The ascents, each from the duals of the last: their rounds, the columns of their knapsacks, and
#: the share of its value that a task loses when it is taken, at first.
ASCENTS = (120, 256, 0.08), (500, 512, 0.03), (1500, 1024, 0.008)
#: Each is due once the searches have done this much work for each cell of its knapsacks.
ASCENT_WORK = 0.005, 0.005, 0.015
#: What is left of that loss in the end, and the share of the rounds that the mean leaves out.
LAST_LOSS, EARLY_ROUNDS = 1 / 16, 0.6
#: The thresholds that it tries for each row, and the sums that it compares for one station.
ASCENT_THRESHOLDS, LOOKS_PER_STATION = 16, 3
#: What a sum's value is presumed to gain in a round, in losses. More looks at the poor ones again.
SECOND_LOOK = 0.2
#: Ever finer valuations of loads by chains: the columns, and the splits of a row's thresholds.
CHAIN_EFFORTS = (512, 4), (1024, 10), (2048, 20), (4096, 40), (16384, 200)
#: The share of all work so far that the valuation for one target may take.
VALUATION_SHARE = 1 / 16
#: The targets that are tried to find the highest that new duals refute.
SECANT_STEPS = 5
#: A budget is split into plain sums if that gives at most so many. Each costs a knapsack.
MOST_THRESHOLDS = 512
#: The thresholds of a margin. More follow its root more closely.
MARGIN_THRESHOLDS = 12
#: Rounds of subgradient ascent for a state's multipliers, which start from its parent's, and for
#: the root's. More prune more states, each at a higher price.
ROUNDS, ROOT_ROUNDS = 8, 40
#: The most that a round changes a multiplier by, and what a round without progress does to that.
FIRST_PACE, SLOWING = 0.15, 0.7

# The completion bound

#: The work before the task sets are counted, which small lines should not pay for.
COUNTING_WORK = 300_000
#: It is computed once the tries have cost this share of it. The dynamic programme, which prunes
#: little, gets it early. Computing it again for a stricter target saves less, and waits longer.
COMPLETION_DUE, COMPLETION_DUE_TO_PROGRAMME, COMPLETION_DUE_AGAIN = 1.0, 0.25, 2.0
#: With more task sets, it is too far off to plan for.
COMPLETION_MOST_SETS = 5e8
#: It bounds little if reusable workers get by with a smaller share of the stations.
COMPLETION_USEFUL_SHARE = 0.83
#: Blocks with more sets than this, on average, save no more time, and take more memory.
AMPLE_BLOCK = 2000

# Regret

#: The effort that every question gets first, and its growth. Finds are cheap and proofs dear.
FIRST_EFFORT, EFFORT_GROWTH = 40_000, 4
#: From this effort on, time may well end before the proof, so the bounds get a share.
LONG_EFFORT, SIDE_SHARE = 500_000, 1 / 32
#: The open questions that are kept, to be resumed. Each holds memory.
MOST_OPEN_QUESTIONS = 32
#: The work of posing a question; and for each task, that of annealing a rival.
ASKING_WORK, RIVAL_WORK_PER_TASK = 40_000, 500

# The table of loads

#: The other searches get this much work first, which settles most lines without it.
TABLE_WORK = 2_000_000
#: Its first width, and its effort for each unit of that.
TABLE_WIDTH, TABLE_EFFORT_PER_WIDTH = 256, 4000
#: On up to so many tasks it leads once it is listed. On more, it is mostly good for its relaxation.
TABLE_LEADING_TASKS = 63
#: It gets so many times less work than the favourite: while it leads, and otherwise.
LEADING_TABLE_HANDICAP, TABLE_HANDICAP = 0.25, 3.0
#: Its growth. It goes on where it left off, so little is repeated.
TABLE_GROWTH = 2
#: A try at raising the bound with it gets this share of the work so far.
TABLE_RAISING_SHARE = 1 / 8
#: The most loads that it holds, and the effort that it takes to be allowed one.
MOST_TABLED_LOADS, EFFORT_PER_LOAD = 6_000_000, 6
#: Its covering relaxation: the passes over the table, the loads that each adds, and the share by
#: which a load must improve on those before.
TABLE_PASSES, COLUMNS_PER_PASS, TABLE_TOLERANCE = 30, 300, 0.002
#: A state's children get a list of their own once their work has cost so many times as much.
SIFTING_PATIENCE = 2
#: There is room for a dead end for every so many steps.
STEPS_PER_DEAD_END = 16

# The table of loads, for the regret

#: It is so many times later where the task-oriented search serves, which settles most lines sooner.
TABLE_DELAY = 15
#: It gets so many times the effort of one question.
TABLE_EFFORT = 100
#: Its targets rise by this share of the gap, and at least by that share of the best regret. One
#: that is far above the optimum calls for many needless rivals.
CLIMB_OF_GAP, LEAST_CLIMB = 0.25, 0.02
#: It is made for so many times the regret asked, with so many rivals. The others are asked later.
TABLE_ROOM, LISTING_RIVALS = 1.3, 4
#: The passes of its covering relaxation, and the columns that are kept for the next time.
REGRET_PASSES, KEPT_COLUMNS = 12, 900
#: If it leaves more than so many loads, rivals are sought for those that it likes best.
SHORT_ENOUGH = 2000
#: It is solved again if they strike out so many, and otherwise after so many times its own work.
STRUCK_TO_RENEW, SHORTLIST_LIFE = 3, 8

# Threads: smaller shares balance better, and cost more in waiting

NODES_PER_THREAD, SETS_PER_THREAD, SETS_PER_SHARE, BRANCHES_PER_THREAD = 64, 4096, 20_000, 4
