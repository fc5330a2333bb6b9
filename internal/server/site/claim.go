package site

import (
	"github.com/labstack/echo/v4"

	"github.com/eualab/eualab/internal/server/admission"
)

// Claim is the request's part of the site's budget. It is released when the request is over.
func (s *Site) Claim(c echo.Context) *admission.Claim {
	const key = "claim"
	claim, made := c.Get(key).(*admission.Claim)
	if !made {
		claim = s.Admission.Claim()
		c.Set(key, claim)
	}
	return claim
}
