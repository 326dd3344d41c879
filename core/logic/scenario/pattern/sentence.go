package pattern

import (
	"fmt"
	"strings"

	"mayhap/lang/fvs"
)

func times(n int) string {
	switch n {
	case 1:
		return "once"
	case 2:
		return "twice"
	}
	return fmt.Sprint(n, " times")
}

func (f *filled) sentence() string {
	meaning := f.template.Meaning
	if f.Options.FirstOnly {
		meaning = strings.Replace(meaning, "every", "the first", 1)
	}
	if f.Kind == Response {
		meaning += f.provisos()
	}
	blanks := []string{"{bound}", times(f.Bound)}
	for i, role := range f.template.Roles {
		blanks = append(blanks, "{"+role+"}", f.labels[i].Phrase())
	}
	if f.without != nil {
		blanks = append(blanks, "{without}", f.without.Phrase())
	}
	return f.setting() + ", " + strings.NewReplacer(blanks...).Replace(meaning) + "."
}

func (f *filled) setting() string {
	switch f.Scope {
	case Before:
		return "Before the first " + f.closing.Phrase() + ", if there is one"
	case After:
		return "From the first " + f.opening.Phrase() + " on"
	case Between:
		return "Between each " + f.opening.Phrase() + " and the next " + f.closing.Phrase()
	case AfterUntil:
		return "After each " + f.opening.Phrase() + ", until the next " + f.closing.Phrase() + " or for ever"
	case Globally:
	}
	return "In the whole run"
}

func (f *filled) provisos() (text string) {
	immediate := f.without != nil && f.without.Op == fvs.True
	for _, proviso := range []struct {
		applies bool
		text    string
	}{
		{immediate, " at once"},
		{f.without != nil && !immediate, ", with no {without} in between"},
		{f.Options.SingleStimulus, "; {stimulus} does not recur before that"},
		{f.Options.SingleResponse, "; {response} does not recur until {stimulus} has"},
		{f.Options.StimulusFirst, "; {response} does not come before the first {stimulus}"},
		{f.Options.StimulusRequired, "; {stimulus} does occur"},
	} {
		if proviso.applies {
			text += proviso.text
		}
	}
	return text
}
