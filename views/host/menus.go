package host

import "strings"

// The parts of menus that several features fill. The window gives each its place, as one group.
const (
	// FormulaMenu, under the Check menu, has the ways to check or to picture a property that is typed or in another file.
	FormulaMenu Menu = "Formula"
	// AssumptionMenu, in the Check menu, has the settings of later checks.
	AssumptionMenu Menu = "Assumption"
)

// Name is a command's label without the explanation after its colon: "Synthesise" for "Synthesise: find a controller".
func (c Command) Name() string {
	name, _, _ := strings.Cut(c.Label, ": ")
	return name
}
