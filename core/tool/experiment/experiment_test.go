package experiment

import (
	"math"
	"strings"
	"testing"
	"time"

	"mayhap/core/build/random"
	"mayhap/core/check/refine"
)

func rowsOf(t *testing.T, plan Plan) (rows []Row) {
	t.Helper()
	if err := plan.Validate(); err != nil {
		t.Fatal(err)
	}
	if err := Run(t.Context(), plan, func(row Row) { rows = append(rows, row) }); err != nil {
		t.Fatal(err)
	}
	return rows
}

func TestEveryAlgorithmRunsAtEveryDensityAndSize(t *testing.T) {
	plan := DefaultPlan()
	plan.Algorithms, plan.From, plan.To, plan.Step, plan.Repeats, plan.Timeout = nil, 1, 11, 5, 3, time.Hour
	for _, a := range Algorithms() {
		plan.Algorithms = append(plan.Algorithms, a.Name)
	}
	rows := rowsOf(t, plan)
	if len(rows) != 3*3*len(plan.Algorithms) {
		t.Fatalf("%d rows", len(rows))
	}
	for _, row := range rows {
		if row.Runs != 3 || row.Stopped != 0 || *row.Least > *row.Median || *row.Median > *row.Most || *row.ResultSize < 1 {
			t.Errorf("got %v", row.Cells())
		}
	}
	if last := rows[len(rows)-1]; last.States != 11 || last.Transitions != 30 {
		t.Errorf("got %v", last.Cells())
	}
}

func TestASeriesEndsWhereItsRunsAreStopped(t *testing.T) {
	plan := DefaultPlan()
	plan.Algorithms, plan.Densities, plan.From, plan.To, plan.Timeout = []string{"hull"}, []string{"6n"}, 2000, 64000, time.Millisecond
	var text strings.Builder
	rows := rowsOf(t, plan)
	if got := rows[len(rows)-1].Ending(); got != "The series of hull at 6n ends at 2,000 states, where 5 of 5 runs reached the time limit." {
		t.Error(got)
	}
	if err := WriteCSV(&text, rows); err != nil || !strings.HasSuffix(text.String(), "result_size\nhull,6n,2000,12000,5,5,,,,,,\n") {
		t.Errorf("got %s, %v", &text, err)
	}
}

func TestQuantiles(t *testing.T) {
	values := []float64{4, math.Inf(1), 1, 2}
	if *quantile(values, 0) != 1 || *quantile(values, 0.5) != 3 || quantile(values, 0.75) != nil {
		t.Errorf("wrong quantiles of %v", values)
	}
}

func TestFaultyPlansAreRefused(t *testing.T) {
	for want, spoil := range map[string]func(*Plan){
		"did you mean hull?": func(p *Plan) { p.Algorithms = []string{"hul"} },
		"is not like 1.5n":   func(p *Plan) { p.Densities = []string{"+2n"} },
		"and rise":           func(p *Plan) { p.To = 1 },
		"number of states":   func(p *Plan) { p.To = math.MaxInt32 },
	} {
		plan := DefaultPlan()
		if spoil(&plan); plan.Validate() == nil || !strings.Contains(plan.Validate().Error(), want) {
			t.Errorf("got %v, want %s", plan.Validate(), want)
		}
	}
}

func TestThoroughRefinementIsTimedOnPairsThatNeedIt(t *testing.T) {
	for seed := range uint64(40) {
		states := 2 + int(seed)/4
		shape := random.Shape{States: states, Transitions: 2 * states, Actions: 3, Required: requiredShare, Forks: float64(seed % 2)}
		model, refined, err := thoroughPair(t.Context(), shape, seed)
		if err != nil {
			t.Fatal(err)
		}
		for semantics, want := range map[refine.Semantics]bool{refine.Strong: false, refine.Thorough: true} {
			if got, err := refine.Check(t.Context(), model, refined, refine.Options{Semantics: semantics}); err != nil || got.Holds != want {
				t.Errorf("seed %d, %s: got %+v, %v", seed, semantics, got, err)
			}
		}
	}
}

func TestEveryAlgorithmTakesForks(t *testing.T) {
	plan := DefaultPlan()
	plan.Algorithms, plan.Densities, plan.From, plan.To, plan.Timeout = nil, []string{"3n"}, 6, 6, time.Hour
	for _, a := range Algorithms() {
		plan.Algorithms = append(plan.Algorithms, a.Name)
	}
	sizes := func(forks float64) (total float64) {
		plan.Forks = &forks
		for _, row := range rowsOf(t, plan) {
			total += *row.ResultSize
		}
		return total
	}
	if sizes(0) == sizes(1) {
		t.Error("forks changed nothing")
	}
}
