package gradebook

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// The headings of Canvas, of Moodle in several languages, and of lists typed by hand, as [bare] leaves them.
var (
	fullNames  = strings.Fields("student name fullname studentname")
	firstNames = strings.Fields("firstname givenname forename vorname prénom nombre nome voornaam 名")
	lastNames  = strings.Fields("lastname surname familyname nachname nom nomdefamille apellidos cognome sobrenome achternaam 姓")
	// identifiers are in order of preference. Canvas's "ID" is its own, and may equal someone else's student number.
	identifiers = strings.Fields(`sisuserid idnumber studentnumber studentid studentno idnummer matrikelnummer numérodidentification númerodeid
		emailaddress email emailadresse emailadres adressedecourriel direccióndecorreo indirizzoemail endereçodeemail
		sisloginid username login integrationid id`)
)

// layout says which columns name a student.
type layout struct {
	format     string
	names, ids []int
}

func (l layout) known() int { return len(l.names) + len(l.ids) }

func layoutOf(header []string) layout {
	headings := make([]string, len(header))
	for i, heading := range header {
		headings[i] = bare(heading)
	}
	columns := func(wanted []string) (found []int) {
		for _, name := range wanted {
			if i := slices.Index(headings, name); i >= 0 {
				found = append(found, i)
			}
		}
		return found
	}
	l := layout{format: "CSV", ids: columns(identifiers), names: columns(slices.Concat(firstNames, lastNames))}
	if full := columns(fullNames); len(l.names) < 2 && len(full) > 0 {
		l.names = append(l.names, full[0])
	}
	if len(l.names) == 0 && len(l.ids) > 0 && slices.Min(l.ids) >= 2 {
		l.names = []int{0, 1} // where Moodle has them in any language
	}
	switch has := func(name string) bool { return slices.Contains(headings, name) }; {
	case has("section") && has("id"):
		l.format = "Canvas"
	case has("lastdownloadedfromthiscourse"), has("idnumber") && has("institution"):
		l.format = "Moodle"
	}
	return l
}

var unixTime = regexp.MustCompile(`^[12]\d{9}$`)

// isMoodleRow knows an export in any language: a row has two names, then identifiers, and last the time of the export.
func (l layout) isMoodleRow(cells []string) bool {
	last := len(cells) - 1
	return slices.Equal(l.names, []int{0, 1}) && len(l.ids) > 0 && slices.Max(l.ids) < last && unixTime.MatchString(cells[last])
}

func (l layout) student(cells []string) (s Student) {
	pick := func(columns []int) []string {
		picked := make([]string, len(columns))
		for i, column := range columns {
			if column < len(cells) {
				picked[i] = cells[column]
			}
		}
		return picked
	}
	return Student{Name: strings.Join(strings.Fields(strings.Join(pick(l.names), " ")), " "), IDs: pick(l.ids)}
}

// bare is a heading's letters in lower case.
func bare(heading string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, heading)
}
