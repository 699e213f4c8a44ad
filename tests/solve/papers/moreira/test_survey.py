import alb
from alb._generate.recipes import generate


def test_the_survey_gives_what_each_rule_finds_alone():
    graph = generate("graph", None, {"tasks": 25, "order_strength": 0.3, "times": "bimodal"}, 1)
    line = generate("alwibp", graph, {"workers": 2, "factor": 5}, 0)
    problem = {"budget": 1, "deviation": "0.1", "method": "rich"}
    surveyed = alb.solve(line, settings={"survey": True}, **problem)
    by_rule = surveyed.statistics["stations_by_rule"]
    assert len(by_rule) == 75
    assert len(set(by_rule.values())) > 1
    assert surveyed.objective == min(by_rule.values())
    for rule, stations in by_rule.items():
        assert alb.solve(line, settings={"rule": rule}, **problem).objective == stations


def test_the_similarity_counts_the_pairs_that_stay_together():
    """Three tasks share a station. The special worker can do only c, which leaves one pair."""
    tasks = [{"id": name, "time": {"regular": 1}} for name in "ab"]
    tasks.append({"id": "c", "time": {"regular": 1, "special": 1}})
    workers = [{"name": "regular", "count": "unlimited"}, {"name": "special", "required": True}]
    line = alb.Line.model_validate({"cycle_time": 3, "workers": workers, "tasks": tasks})
    result = alb.solve(line, method="rich", settings={"survey": True})
    assert result.statistics["similarity"] == 33.33


def test_variants_and_families_of_rules_have_their_mean_stations():
    graph = generate("graph", None, {"tasks": 25, "order_strength": 0.3, "times": "bimodal"}, 1)
    line = generate("alwibp", graph, {"workers": 2, "factor": 5}, 0)

    def statistics(**settings):
        return alb.solve(line, method="rich", settings=settings | {"survey": True}).statistics

    whole, one = statistics(), statistics(graph="backward", insertion="forward")
    assert len(set(whole["stations_by_variant"].values())) > 1
    assert whole["stations_forward_reversed"] == one["stations_mean_rule"]
    assert whole["stations_by_variant"]["forward on reversed"] == one["stations_mean_rule"]
    f_with_pw = ["F+PW", "2F+PW", "0.5F+PW", "PW+F", "2PW+F", "0.5PW+F"]
    expected = sum(whole["stations_by_rule"][rule] for rule in f_with_pw) / 6
    assert whole["stations_composite_f_pw"] == round(expected, 4)
