package scene

import (
	"testing"

	"mayhap/internal/seeds"
)

func TestMain(m *testing.M) { seeds.Run(m) }
