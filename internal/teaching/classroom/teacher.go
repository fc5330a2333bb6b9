package classroom

import "context"

// Teacher is a teacher's access to one class, for the length of a request.
type Teacher struct {
	class
	key string
}

// Change sets what is not nil.
type Change struct {
	Name      *string `json:"name,omitempty"`
	Paused    *bool   `json:"paused,omitempty"`
	HideNames *bool   `json:"hideNames,omitempty"`
	Locked    *bool   `json:"locked,omitempty"`
}

// Teacher returns the holder of a pass, or [ErrNoAccess].
func (s *School) Teacher(ctx context.Context, address string, pass Pass) (*Teacher, error) {
	t := &Teacher{class: class{school: s}, key: pass.Key}
	if err := t.load(ctx, pass.Code); err != nil {
		return nil, err
	}
	s.limiter.vouch(address, t.code, s.now())
	t.visit(ctx)
	return t, nil
}

func (t *Teacher) load(ctx context.Context, code string) error {
	return t.school.readRow(ctx, ErrNoAccess, "SELECT "+classColumns+" FROM classes WHERE code = ? AND key_hash = ?", []any{code, hash(t.key)}, t.columns()...)
}

// Set changes the class's name and switches.
func (t *Teacher) Set(ctx context.Context, change Change) error {
	if change.Name != nil {
		name, err := tidyName("a course's name", *change.Name)
		if err != nil {
			return err
		}
		change.Name = &name
	}
	err := t.school.change(ctx, ErrNoAccess, `UPDATE classes SET name = coalesce(?, name), paused = coalesce(?, paused),
		hide_names = coalesce(?, hide_names), locked = coalesce(?, locked) WHERE code = ?`, change.Name, change.Paused, change.HideNames, change.Locked, t.code)
	if err != nil {
		return err
	}
	return t.load(ctx, t.code)
}

// Identify sets a student's name and number.
func (t *Teacher) Identify(ctx context.Context, student int, identity Identity) error {
	return t.identify(ctx, student, identity)
}

func (c *class) identify(ctx context.Context, student int, identity Identity) error {
	identity, err := identity.tidy()
	if err != nil {
		return err
	}
	return c.school.change(ctx, ErrNoStudent, "UPDATE students SET full_name = ?, student_id = ? WHERE class = ? AND number = ?",
		identity.FullName, identity.StudentID, c.code, student)
}

// Reissue gives a student a new key. The old one stops working, and the work stays.
func (t *Teacher) Reissue(ctx context.Context, student int) (Pass, error) {
	pass := Pass{t.code, newKey()}
	return pass, t.school.change(ctx, ErrNoStudent, "UPDATE students SET key_hash = ? WHERE class = ? AND number = ?", hash(pass.Key), t.code, student)
}

// Remove deletes a student and their work.
func (t *Teacher) Remove(ctx context.Context, student int) error {
	return t.school.erase(ctx, ErrNoStudent, "DELETE FROM students WHERE class = ? AND number = ?", t.code, student)
}

// Delete deletes the class with all its work and names.
func (t *Teacher) Delete(ctx context.Context) error {
	return t.school.erase(ctx, nil, "DELETE FROM classes WHERE code = ?", t.code)
}
