package app

import (
	"fyne.io/fyne/v2"

	"mayhap/core"
	"mayhap/views/host"
)

// installMu adds the μ-calculus field.
func installMu(s host.Shell) {
	s.AddFormula(host.Formula{Name: "μ-calculus", Kind: core.MuCheck, Example: "AG [request] EF <grant>true", Shortcut: host.Key(fyne.KeyU)})
}
