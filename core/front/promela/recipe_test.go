package promela_test

import (
	"bytes"
	"os/exec"
	"regexp"
	"slices"
	"testing"

	"mayhap/core/front/promela"
	"mayhap/core/model"
	"mayhap/core/mts/mtstest"
	"mayhap/internal/spin"
)

func TestTheRecipeHasRoomForALongState(t *testing.T) {
	if !spin.Installed() {
		t.Skip("SPIN is not installed")
	}
	part := model.Component{Name: "P", System: mtstest.Parse("0 a 1; 1 b 2; 2 c 0")}
	var text bytes.Buffer
	if err := promela.Write(t.Context(), &text, "MANY", model.Parallel(slices.Repeat([]model.Component{part}, 1100)...)); err != nil {
		t.Fatal(err)
	}
	dir, flags := t.TempDir(), regexp.MustCompile(`-D\S+`).FindAllString(text.String(), -1)
	pan, err := spin.Compile(t.Context(), dir, text.Bytes(), nil, append(flags, "-O0"))
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), pan, "-w10")
	cmd.Dir = dir
	output, _ := cmd.Output()
	if report, err := spin.Parse(output); err != nil || report != (spin.Report{States: 3}) {
		t.Errorf("got %+v (%v)", report, err)
	}
}
