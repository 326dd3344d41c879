package exploretest

import (
	"fmt"

	"mayhap/core/model"
	"mayhap/core/mts"
)

// Star has a hub with a move to each of so many states, which all lead back.
func Star(spokes int) model.Component {
	b := mts.NewBuilder()
	back := b.Label("back")
	for s := mts.State(1); int(s) <= spokes; s++ {
		b.Add(0, mts.Required(b.Label(fmt.Sprint("out.", s)), s))
		b.Add(s, mts.Required(back, 0))
	}
	return model.Component{Name: "STAR", System: b.Build(0)}
}
