package experiment

import (
	"encoding/csv"
	"fmt"
	"io"
	"strconv"

	"mayhap/core/internal/budget"
	"mayhap/internal/words"
)

// Columns names the fields of a Row, as its JSON does.
func Columns() []string {
	return []string{
		"algorithm", "density", "states", "transitions", "runs", "stopped",
		"min_ms", "q1_ms", "median_ms", "q3_ms", "max_ms", "result_size",
	}
}

// Cells gives the row as text, in the order of Columns. An unknown figure is empty.
func (r Row) Cells() []string {
	figure := func(value *float64, decimals int) string {
		if value == nil {
			return ""
		}
		return strconv.FormatFloat(*value, 'f', decimals, 64)
	}
	return []string{
		r.Algorithm, r.Density,
		strconv.Itoa(r.States), strconv.Itoa(r.Transitions), strconv.Itoa(r.Runs), strconv.Itoa(r.Stopped),
		figure(r.Least, 3), figure(r.LowerQuartile, 3), figure(r.Median, 3),
		figure(r.UpperQuartile, 3), figure(r.Most, 3), figure(r.ResultSize, 0),
	}
}

// Ending says in a sentence why the row's series goes no further. It is "" for a row that has a median.
func (r Row) Ending() string {
	if r.Median != nil {
		return ""
	}
	limit := r.Limit
	if limit == string(budget.OutOfTime) {
		limit = "time"
	}
	return fmt.Sprintf("The series of %s at %s ends at %s, where %d of %s reached the %s limit.",
		r.Algorithm, r.Density, words.Counted(r.States, "state"), r.Stopped, words.Counted(r.Runs, "run"), limit)
}

// WriteCSV writes rows under a header. No cell can start a spreadsheet formula,
// since a valid plan has only known names and unsigned densities.
func WriteCSV(w io.Writer, rows []Row) error {
	records := [][]string{Columns()}
	for _, row := range rows {
		records = append(records, row.Cells())
	}
	return csv.NewWriter(w).WriteAll(records)
}
