package bench

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"fyne.io/fyne/v2/widget"

	"mayhap/views/parts"
)

// field is an entry for a number from 0 to most.
type field struct {
	*parts.Field
	label     string
	most      float64
	wholeOnly bool
	// optional lets the field be empty.
	optional bool
}

func decimalField(label string, value, most float64) field {
	return field{Field: textField(strconv.FormatFloat(value, 'f', -1, 64), ""), label: label, most: most}
}

func wholeField(label string, value int) field {
	f := decimalField(label, float64(value), math.MaxInt32)
	f.wholeOnly = true
	return f
}

// orEmpty empties the field and lets it stay so. The placeholder says what that means.
func (f field) orEmpty(placeholder string) field {
	f.optional, f.PlaceHolder = true, placeholder
	f.SetText("")
	return f
}

func (f field) isLeftEmpty() bool { return f.optional && strings.TrimSpace(f.Text) == "" }

// ifGiven reads an optional field, and is nil if that is empty.
func ifGiven[T int | float64](f field) *T {
	if f.isLeftEmpty() {
		return nil
	}
	return new(T(f.value()))
}

// seedField is an entry for any seed that the command line takes, which a float64 could not hold.
type seedField struct{ *parts.Field }

func newSeedField(seed uint64) seedField {
	f := seedField{textField("", "")}
	f.set(seed)
	return f
}

func (f seedField) set(seed uint64) { f.SetText(strconv.FormatUint(seed, 10)) }

func (f seedField) seed() (uint64, error) {
	seed, err := strconv.ParseUint(strings.TrimSpace(f.Text), 10, 64)
	if err != nil {
		return 0, errors.New("the seed must be a whole number, of at most 19 digits")
	}
	return seed, nil
}

func (f seedField) item(hint string) *widget.FormItem {
	return &widget.FormItem{Text: "Seed", Widget: f.Field, HintText: hint}
}

func textField(text, placeholder string) *parts.Field {
	f := parts.NewField(placeholder, func() {}, func() {})
	f.SetText(text)
	return f
}

// value is NaN for a text that is no number. It takes a decimal comma too, as many keyboards type it.
func (f field) value() float64 {
	text := strings.TrimSpace(f.Text)
	if !f.wholeOnly {
		text = strings.Replace(text, ",", ".", 1)
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return math.NaN()
	}
	return x
}

func (f field) whole() int { return int(f.value()) }

func (f field) item(hint string) *widget.FormItem {
	return &widget.FormItem{Text: f.label, Widget: f.Field, HintText: hint}
}

// validate names the first field that does not hold what it should.
func validate(fields ...field) error {
	for _, f := range fields {
		switch x := f.value(); {
		case f.isLeftEmpty():
		case f.wholeOnly && x != math.Trunc(x):
			return fmt.Errorf("%s must be a whole number", f.label)
		case !(x >= 0 && x <= f.most):
			return fmt.Errorf("%s must be a number from 0 to %.0f", f.label, f.most)
		}
	}
	return nil
}
