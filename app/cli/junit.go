package cli

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"strings"

	"mayhap/core"
	"mayhap/internal/report"
)

// A JUnit report has a suite for each model and a case for each result. False
// and maybe are failures, told apart by their type. No answer is an error.
type (
	junitReport struct {
		XMLName xml.Name `xml:"testsuites"`
		junitCounts
		Time   seconds      `xml:"time,attr"`
		Suites []junitSuite `xml:"testsuite"`
	}
	junitCounts struct {
		Tests    int `xml:"tests,attr"`
		Failures int `xml:"failures,attr"`
		Errors   int `xml:"errors,attr"`
	}
	junitSuite struct {
		Name string `xml:"name,attr"`
		junitCounts
		Time  seconds     `xml:"time,attr"`
		Cases []junitCase `xml:"testcase"`
	}
	junitCase struct {
		Name    string      `xml:"name,attr"`
		Class   string      `xml:"classname,attr"`
		File    string      `xml:"file,attr"`
		Time    seconds     `xml:"time,attr"`
		Failure *junitFault `xml:"failure"`
		Error   *junitFault `xml:"error"`
	}
	junitFault struct {
		Type    string `xml:"type,attr"`
		Message string `xml:"message,attr"`
		Text    string `xml:",chardata"`
	}
)

// seconds is written as a decimal, because JUnit's schema allows no exponent.
type seconds float64

func (s seconds) MarshalText() ([]byte, error) { return fmt.Appendf(nil, "%.3f", float64(s)), nil }

// junitClassOf gives FILE.TARGET. Jenkins takes what follows the last dot for a class, and the rest for its package.
func junitClassOf(answer checkAnswer) string {
	return answer.File + "." + strings.ReplaceAll(cmp.Or(answer.Target, "model"), ".", "_")
}

// writeJUnit does nothing if path is "".
func writeJUnit(path string, answers []checkAnswer) error {
	if path == "" {
		return nil
	}
	var report junitReport
	for _, answer := range answers {
		suite := junitSuiteOf(answer)
		report.Suites = append(report.Suites, suite)
		report.Tests += suite.Tests
		report.Failures += suite.Failures
		report.Errors += suite.Errors
		report.Time += suite.Time
	}
	return core.WriteFile(path, func(w io.Writer) error {
		data, err := xml.MarshalIndent(report, "", "  ")
		if err == nil {
			_, err = io.WriteString(w, xml.Header+string(data)+"\n")
		}
		return err
	})
}

func junitSuiteOf(answer checkAnswer) junitSuite {
	suite := junitSuite{Name: strings.TrimSuffix(answer.File+":"+answer.Target, ":")}
	class := junitClassOf(answer)
	for _, r := range answer.Results {
		c := junitCase{Name: report.Title(r.result), Class: class, File: answer.File}
		if r.Verdict != core.True {
			var text strings.Builder
			report.Result(&text, r.result)
			c.Failure = &junitFault{string(r.Verdict), r.Summary, text.String()}
			suite.Failures++
		}
		suite.Cases = append(suite.Cases, c)
	}
	if answer.Verdict == "" {
		var text strings.Builder
		answer.print(&text)
		message, _, _ := strings.Cut(text.String(), "\n")
		fault := &junitFault{"input", message, text.String()}
		if answer.Stopped != nil {
			fault.Type = string(answer.Stopped.Reason)
		}
		suite.Cases = append(suite.Cases, junitCase{Name: "model", Class: class, File: answer.File, Error: fault})
		suite.Errors++
	}
	suite.Tests, suite.Time = len(suite.Cases), seconds(answer.took.Seconds())
	// One search answers several checks, so they share its time evenly.
	for i := range suite.Cases {
		suite.Cases[i].Time = suite.Time / seconds(suite.Tests)
	}
	return suite
}
