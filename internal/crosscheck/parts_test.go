package crosscheck

import (
	"testing"

	"mayhap/core"
)

// A comparison and a minimisation must answer alike by parts and on the whole product, in every form.
func TestEveryFormIsComparedAndMinimisedAlikeByParts(t *testing.T) {
	ctx, folder := t.Context(), t.TempDir()
	for _, behaviour := range Behaviours() {
		for _, form := range forms() {
			if !form.holds(behaviour) || behaviour.System.HasChoices() {
				continue
			}
			subject, err := form.write(folder, behaviour)
			if err != nil {
				t.Fatal(err)
			}
			open := func() *core.Model {
				m, _ := file{subject.path, subject.target}.Model(ctx)
				return m
			}
			whole, _ := open().Minimise(ctx, core.MinimiseOptions{Engine: core.Explicit})
			byParts, err := open().Minimise(ctx, core.MinimiseOptions{Reduce: true})
			if err != nil {
				t.Fatalf("%s, %s: %v", behaviour.Name, form.name, err)
			}
			want, _ := whole.Compose(ctx, core.Explicit)
			if got, _ := byParts.Compose(ctx, core.Explicit); got.States.Cmp(want.States) != 0 {
				t.Errorf("%s, %s: %s by parts, want %s", behaviour.Name, form.name, got, want)
			}
			for _, options := range []core.RefineOptions{{}, {Reduce: true}, {Engine: core.Explicit}} {
				options.Semantics, options.Both = core.WeakRefinement, true
				if c, err := core.Refine(ctx, byParts, open(), options); err != nil || c.Verdict != core.True {
					t.Errorf("%s, %s, %+v: got %+v, %v", behaviour.Name, form.name, options, c, err)
				}
			}
		}
	}
}
