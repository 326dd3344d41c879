// Package exchange is the form in which models reach other programs as JSON. It stands beside
// the groups of core because the facade's Listing names its types. It imports only mts and the budget.
package exchange

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"

	"mayhap/core/internal/budget"
	"mayhap/core/mts"
)

// Listing is a model as JSON shows it.
type Listing struct {
	Target          string      `json:"target"`
	States          int         `json:"states"`
	TransitionCount int         `json:"transition_count"`
	Initial         mts.State   `json:"initial"`
	Alphabet        []string    `json:"alphabet"`
	Transitions     transitions `json:"transitions"`
	// Maybe has the places in Transitions of the maybe ones, since an action's own name may end in ? too.
	Maybe   maybes      `json:"maybe"`
	Choices []choice    `json:"choices"`
	Ends    []mts.State `json:"ends"`
}

// transitions is written as [[from, "action", to], ...], straight from the system.
type transitions struct{ m *mts.System }

// maybes is written as a list of indices into the transitions.
type maybes transitions

type choice struct {
	From    mts.State         `json:"from"`
	Options []json.RawMessage `json:"options"`
}

// ListingOf gives the JSON form of a system.
func ListingOf(name string, m *mts.System) Listing {
	l := Listing{
		Target: name, States: m.NumStates(), TransitionCount: m.NumTransitions(), Initial: m.Initial(),
		Alphabet: append([]string{}, m.Alphabet()...), Transitions: transitions{m}, Maybe: maybes{m},
		Choices: []choice{}, Ends: []mts.State{},
	}
	slices.Sort(l.Alphabet)
	for s := range mts.State(m.NumStates()) {
		if m.IsEnd(s) {
			l.Ends = append(l.Ends, s)
		}
		for _, options := range m.Choices(s) {
			c := choice{From: s}
			for _, option := range options {
				c.Options = append(c.Options, fmt.Appendf(nil, "[%s,%d]", quoted(m.LabelName(option.Label())), option.To))
			}
			l.Choices = append(l.Choices, c)
		}
	}
	return l
}

func quoted(text string) string {
	data, _ := json.Marshal(text) // a string always can be
	return string(data)
}

func (t transitions) MarshalJSON() ([]byte, error) {
	data, names := []byte{'['}, map[mts.Move]string{}
	for s := range mts.State(t.m.NumStates()) {
		for _, move := range t.m.Moves(s) {
			kind := mts.NewMove(move.Label(), 0, move.IsRequired())
			if names[kind] == "" {
				name := t.m.LabelName(move.Label())
				if !move.IsRequired() {
					name += "?"
				}
				names[kind] = "," + quoted(name) + ","
			}
			if len(data) > 1 {
				data = append(data, ',')
			}
			data = append(strconv.AppendInt(append(data, '['), int64(s), 10), names[kind]...)
			data = append(strconv.AppendInt(data, int64(move.To), 10), ']')
		}
	}
	return append(data, ']'), nil
}

func (t maybes) MarshalJSON() ([]byte, error) {
	data, index := []byte{'['}, int64(0)
	for s := range mts.State(t.m.NumStates()) {
		for _, move := range t.m.Moves(s) {
			if !move.IsRequired() {
				data = append(strconv.AppendInt(data, index, 10), ',')
			}
			index++
		}
	}
	return append(bytes.TrimSuffix(data, []byte{','}), ']'), nil
}

// bytesPerListed is what a transition costs while encoding/json holds its two copies of the text.
const bytesPerListed = 100

// WriteJSON writes a model's Listing.
func WriteJSON(ctx context.Context, w io.Writer, name string, m *mts.System) error {
	if err := RoomToList(ctx, m); err != nil {
		return err
	}
	return json.NewEncoder(w).Encode(ListingOf(name, m))
}

// RoomToList fails if encoding the model's Listing would pass the memory budget.
func RoomToList(ctx context.Context, m *mts.System) error {
	return budget.From(ctx).Room(int64(m.NumTransitions()) * bytesPerListed)
}
