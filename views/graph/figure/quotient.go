package figure

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"mayhap/core"
	"mayhap/internal/words"
)

// maxMinimised is the most states of a model that is minimised for a drawing, each time that its text changes.
const maxMinimised = 20_000

// ErrTooLarge is the error for a model that is too large to be seen through chosen actions.
var ErrTooLarge = fmt.Errorf("it is too large to be minimised for a drawing, which takes about %s states; "+
	"declare a minimal composite with the actions after an @", words.Number(maxMinimised))

// quotient is a model with all but some actions hidden, minimised. A class has the number of its first member.
type quotient struct {
	source  Region
	visible map[string]bool
	atlas   *core.Atlas
	class   map[core.State]core.State
	members map[core.State][]core.State
}

// minimise leaves the work to Model.Minimise, which does not say what becomes of each state. So the model gets a new
// initial state that leads to each old one by an action of its own: in the result that action leads to the class.
func minimise(ctx context.Context, atlas *core.Atlas, visible map[string]bool) (*quotient, error) {
	survey, err := atlas.Survey(ctx, maxMinimised)
	if err != nil {
		return nil, err
	}
	if !survey.Complete {
		return nil, ErrTooLarge
	}
	q := &quotient{
		source:  Region{Atlas: atlas, States: survey.States, Known: len(survey.States), AllKnown: true},
		visible: visible, class: map[core.State]core.State{}, members: map[core.State][]core.State{},
	}
	isHidden := func(action string) bool { return !visible[action] && !strings.HasPrefix(action, rootMark) }
	model, err := core.NewModel("", rooted(q.source).Hide(isHidden)).Minimise(ctx, core.MinimiseOptions{})
	if err != nil {
		return nil, err
	}
	small, err := model.System(ctx)
	if err != nil {
		return nil, err
	}
	first := map[core.State]core.State{core.ErrorState: core.ErrorState}
	for _, s := range survey.States {
		label, _ := small.LabelOf(actionTo(s))
		class := small.MovesOn(small.Initial(), label)[0].To
		if _, met := first[class]; !met {
			first[class] = s
		}
		q.class[s] = first[class]
		q.members[first[class]] = append(q.members[first[class]], s)
	}
	q.atlas = core.AtlasOf("", renumbered(small, first, atlas))
	return q, nil
}

// rootMark starts the names of the actions of the new initial state. No text can have it in an action.
const rootMark = "\n"

func actionTo(s core.State) string { return rootMark + strconv.Itoa(int(s)) }

// rooted stores a whole model, with the new initial state.
func rooted(whole Region) *core.System {
	b := core.NewBuilder()
	root := core.State(0)
	for _, s := range whole.States {
		root = max(root, s+1)
		var moves []core.Move
		for _, t := range whole.Atlas.Moves(s) {
			label := core.Tau
			if !t.Hidden {
				label = b.Label(t.Action)
			}
			moves = append(moves, core.NewMove(label, t.To, !t.Maybe))
			b.Add(s, moves[len(moves)-1])
		}
		for _, choice := range whole.Atlas.Choices(s) {
			var options []core.Move
			for _, i := range choice {
				options = append(options, moves[i])
			}
			b.AddChoice(s, options...)
		}
		if whole.Atlas.IsEnd(s) {
			b.SetEnd(s)
		}
	}
	for _, s := range whole.States {
		b.Add(root, core.NewMove(b.Label(actionTo(s)), s, true))
	}
	return b.Build(root)
}

// renumbered copies the classes under the numbers and names of their first members. A hidden step loses its
// name, as it may stand for steps with several.
func renumbered(small *core.System, first map[core.State]core.State, whole *core.Atlas) *core.System {
	b := core.NewBuilder()
	image := func(move core.Move) core.Move {
		return core.NewMove(b.Label(small.LabelName(move.Label())), first[move.To], move.IsRequired())
	}
	for class := range core.State(small.NumStates()) {
		s, isClass := first[class]
		if !isClass {
			continue
		}
		b.SetName(s, whole.Name(s))
		if small.IsEnd(class) {
			b.SetEnd(s)
		}
		for _, move := range small.Moves(class) {
			b.Add(s, image(move))
		}
		for _, choice := range small.Choices(class) {
			var options []core.Move
			for _, option := range choice {
				options = append(options, image(option))
			}
			b.AddChoice(s, options...)
		}
	}
	return b.Build(whole.Initial())
}
