package model_test

import (
	"reflect"
	"testing"

	"mayhap/core/model"
	"mayhap/core/mts"
)

func over(actions ...string) model.Component {
	return model.Component{System: mts.NewBuilder(actions...).Build(0)}
}

// rule has the labels of components 0, 1 and so on, with 0 for one that takes no part.
func rule(action model.ActionID, labels ...mts.Label) model.Rule {
	r := model.Rule{Action: action}
	for c, label := range labels {
		if label != 0 {
			r.Parts = append(r.Parts, model.Part{Component: c, Label: label})
		}
	}
	return r
}

// merged is a process whose first and third actions are both renamed a, and whose second is hidden.
func merged() *model.Network {
	return &model.Network{
		Components: []model.Component{over("p", "q", "r")},
		Actions:    []model.Action{{Name: "a"}, {Name: "q", Hidden: true}},
		Rules:      []model.Rule{rule(0, 1), rule(1, 2), rule(0, 3)},
	}
}

func TestComposeJoinsEachRuleWithEachAndKeepsHiddenActionsApart(t *testing.T) {
	got := model.Compose(merged(), merged())
	want := []model.Rule{rule(0, 1, 1), rule(0, 1, 3), rule(1, 2), rule(0, 3, 1), rule(0, 3, 3), rule(2, 0, 2)}
	if !reflect.DeepEqual(got.Rules, want) {
		t.Errorf("got %v, want %v", got.Rules, want)
	}
}

func TestAnActionWithNoRuleBlocksTheOthers(t *testing.T) {
	blocker := &model.Network{Actions: []model.Action{{Name: "a"}}}
	for _, got := range []*model.Network{model.Compose(blocker, merged()), model.Compose(merged(), blocker)} {
		if want := []model.Rule{rule(1, 2)}; !reflect.DeepEqual(got.Rules, want) {
			t.Errorf("got %v, want %v", got.Rules, want)
		}
	}
}

func TestAttachExtendsEachRuleInItsPlaceAndAddsNone(t *testing.T) {
	got := merged().Attach(over("a", "q"))
	want := []model.Rule{rule(0, 1, 1), rule(1, 2), rule(0, 3, 1)}
	if !reflect.DeepEqual(got.Rules, want) || len(got.Actions) != 3 {
		t.Errorf("got %v over %v, want %v", got.Rules, got.Actions, want)
	}
}
