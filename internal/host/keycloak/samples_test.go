package keycloak_test

import (
	"strings"
	"testing"
)

func TestStates(t *testing.T) {
	p := harbour(t)
	samples, _ := p.Samples("login/login.ftl", "de")
	marks := []string{`class="error"`, `<p id="fault">Diesen Namen kennen wir nicht.`, "GitHub", `<p id="known">`, `class="success"`, `name="username"`}
	var got []string
	for _, sample := range samples {
		line, out := sample.Name+":", p.renderWith("login/login.ftl", "de", sample.Data)
		for i, mark := range marks {
			if strings.Contains(out, mark) {
				line += string("EFPKSU"[i])
			}
		}
		got = append(got, line)
	}
	if want := "default:U error:EU field error:EFU providers:PU known user:K success:SU"; strings.Join(got, " ") != want {
		t.Errorf("got %v", got)
	}
}

func TestAFileBesideAPageAddsAState(t *testing.T) {
	p := harbour(t, "harbour/login/login.locked.json", `{"messagesPerField": {"password": "Locked."}}`)
	samples, _ := p.Samples("login/login.ftl", "en")
	last := samples[len(samples)-1]
	wantIn(t, last.Name+p.renderWith("login/login.ftl", "en", last.Data), "locked<!doctype", `<p id="fault">Locked.</p>`)
}

func TestEachPageHasItsOwnDataInEveryState(t *testing.T) {
	for names, reads := range map[string]string{
		"register": `profile.attributesByName.email.displayName + register.formData?size + passwordRequired?c`,
		"login-update-profile idp-review-user-profile update-email":     `profile.attributes[0].value + user.email`,
		"login-reset-password login-update-password login-verify-email": `username + user.email`,
		"login-otp":                                   `otpLogin.selectedCredentialId + otpLogin.userOtpCredentials[0].userLabel`,
		"login-config-totp":                           `totp.totpSecretQrCode + totp.policy.getAlgorithmKey() + totp.policy.digits`,
		"login-recovery-authn-code-config":            `recoveryAuthnCodesConfigBean.generatedRecoveryAuthnCodesList[0]`,
		"login-recovery-authn-code-input":             `recoveryAuthnCodesInputBean.codeNumber`,
		"login-oauth-grant":                           `oauth.code + oauth.clientScopesRequested[0].consentScreenText`,
		"login-idp-link-confirm login-idp-link-email": `idpAlias + idpDisplayName + brokerContext.username`,
		"webauthn-authenticate webauthn-error":        `signatureAlgorithms`,
		"webauthn-register":                           `challenge + signatureAlgorithms?join(",")`,
		"info error":                                  `message.type + message.summary`,
		"logout-confirm":                              `logoutConfirm.code + logoutConfirm.skipLink?c`,
		"login-x509-info":                             `x509.formData.subjectDN`,
		"select-authenticator":                        `auth.authenticationSelections[0].authExecId`,
		"html/executeActions":                         `link + linkExpiration + requiredActions[0]`,
		"html/email-update-confirmation":              `link + newEmail`,
		"text/org-invite":                             `link + organization.name`,
		"text/identity-provider-link":                 `identityProviderDisplayName + identityProviderContext.username`,
		"html/email-verification-with-code":           `code`,
		"html/event-update_credential":                `event.ipAddress + event.details[0].key`,
	} {
		for _, name := range strings.Fields(names) {
			if name += ".ftl"; strings.Contains(name, "/") {
				name = "email/" + name
			} else {
				name = "login/" + name
			}
			p := harbour(t, "harbour/"+name, "ok ${"+reads+"}")
			samples, _ := p.Samples(name, "en")
			for _, sample := range samples {
				if got := p.renderWith(name, "en", sample.Data); !strings.HasPrefix(got, "ok ") {
					t.Errorf("%s, %s: %s", name, sample.Name, got)
				}
			}
			if len(samples) == 0 {
				t.Errorf("%s has no state", name)
			}
		}
	}
}
