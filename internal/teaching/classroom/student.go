package classroom

import "context"

// Student is one student's access to their own work, for the length of a request.
type Student struct {
	class
	person
}

// person is a student's row.
type person struct {
	number   int
	nickname string
	active   int64
	Identity
}

const personColumns = "number, nickname, active, full_name, student_id"

func (p *person) columns() []any {
	return []any{&p.number, &p.nickname, &p.active, &p.FullName, &p.StudentID}
}

// Student returns the holder of a pass, or [ErrNoAccess].
func (s *School) Student(ctx context.Context, pass Pass) (*Student, error) {
	student := &Student{class: class{school: s}}
	err := s.readRow(ctx, ErrNoAccess, "SELECT "+classColumns+", "+personColumns+" FROM students JOIN classes ON class = code WHERE code = ? AND students.key_hash = ?",
		[]any{pass.Code, hash(pass.Key)}, append(student.class.columns(), student.person.columns()...)...)
	if err != nil {
		return nil, err
	}
	s.presence.touch(studentRef{student.code, student.number}, s.now())
	student.visit(ctx)
	return student, nil
}

// Identify sets the student's own name and number.
func (s *Student) Identify(ctx context.Context, identity Identity) error {
	return s.identify(ctx, s.number, identity)
}

// Overview is a student's view of the course.
type Overview struct {
	Name     string `json:"name"`
	Nickname string `json:"nickname"`
	Identity
	// Listed says that the teacher has loaded a gradebook, so marks need the student's name or number.
	Listed bool        `json:"listed"`
	Labs   []LabStatus `json:"labs"`
}

// LabStatus is a lab with a student's own closing time and marks.
type LabStatus struct {
	Outline
	Total
}

// Overview lists the class's labs.
func (s *Student) Overview(ctx context.Context) (Overview, error) {
	o := Overview{Name: s.name, Nickname: s.nickname, Identity: s.Identity, Labs: []LabStatus{}}
	all, err := s.assignments(ctx)
	if err != nil {
		return o, err
	}
	for _, a := range all {
		w, err := s.Coursework(ctx, a.number)
		if err != nil {
			return o, err
		}
		l, err := a.written(ctx)
		if err != nil {
			return o, err
		}
		o.Labs = append(o.Labs, w.labStatus(l))
	}
	return o, s.school.readRow(ctx, nil, "SELECT EXISTS (SELECT 1 FROM gradebooks WHERE class = ?)", []any{s.code}, &o.Listed)
}
