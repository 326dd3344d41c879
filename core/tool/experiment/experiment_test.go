package experiment

import (
	"math"
	"strings"
	"testing"
	"time"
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
	if err := WriteCSV(&text, rowsOf(t, plan)); err != nil || !strings.HasSuffix(text.String(), "result_size\nhull,6n,2000,12000,5,5,,,,,,\n") {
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
