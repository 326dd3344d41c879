package compare

import (
	"strings"
	"testing"

	"mayhap/core"
)

func TestEveryOperationHasOnePlaceInTheMenu(t *testing.T) {
	labels := map[core.Operation][]string{core.OpMinimal: {"among the ways to minimise: elsewhere"}}
	for _, menu := range submenus() {
		for _, item := range menu.items {
			labels[item.Operation] = append(labels[item.Operation], item.Label)
		}
	}
	for _, info := range core.Operations() {
		found := labels[info.Operation]
		if len(found) != 1 || !strings.Contains(found[0], ": ") || strings.HasSuffix(found[0], "…") != info.Combines() {
			t.Errorf("%s has the labels %q", info.Operation, found)
		}
	}
}
