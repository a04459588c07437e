package keycloak

// The samples are JSON with bare keys and fixture markers. A string "%key|text" is the theme's message
// of that key, or else the text. Beans of older versions are here too, where themes still read them.

const loginBeans = `{
title: "%loginAccountTitle|Sign in", execution: "5f0c1a2e", darkMode: true, scripts: [],
url: {
 loginAction: "/realms/example/login-actions/authenticate?session_code=c0de&execution=5f0c1a2e",
 loginUrl: "/realms/example/login-actions/authenticate",
 loginRestartFlowUrl: "/realms/example/login-actions/restart",
 loginResetCredentialsUrl: "/realms/example/login-actions/reset-credentials",
 registrationAction: "/realms/example/login-actions/registration?session_code=c0de",
 registrationUrl: "/realms/example/login-actions/registration",
 oauthAction: "/realms/example/login-actions/consent",
 oauth2DeviceVerificationAction: "/realms/example/device",
 logoutConfirmAction: "/realms/example/protocol/openid-connect/logout/logout-confirm",
 ssoLoginInOtherTabsUrl: "/realms/example/login-actions/restart?skip_logout=true"},
realm: {name: "example", displayName: "Example", displayNameHtml: "Example", password: true, rememberMe: true,
 registrationAllowed: true, registrationEmailAsUsername: false, loginWithEmailAllowed: true, resetPasswordAllowed: true,
 editUsernameAllowed: true, internationalizationEnabled: true, duplicateEmailsAllowed: false},
client: {clientId: "example-app", name: "Example App", baseUrl: "https://app.example.com/", attributes: {}},
messagesPerField: {},
auth: {showUsername: false, showResetCredentials: false, showTryAnotherWayLink: false, authenticationSelections: []},
login: {}, social: {providers: [], displayInfo: true}, passwordPolicies: {}}`

const emailBeans = `{realmName: "Example",
user: {username: "sample.user", email: "user@example.com", firstName: "Sample", lastName: "User", attributes: {}}}`

// optionalMembers are those that a sample may lack without a template's being wrong to ask.
const optionalMembers = "value group autocomplete username rememberMe name baseUrl iconClasses attemptedUsername selectedCredential " +
	"length maxLength lowerCase upperCase digits specialChars email firstName lastName message messageHeader mode client " +
	"isAppInitiatedAction usernameHidden registrationDisabled requiredActions pageRedirectUri actionUri skipLink"

// attributeDefaults is what each of profile.attributes has, unless it says otherwise.
const attributeDefaults = `{values: [], required: false, readOnly: false, multivalued: false,
annotations: {}, validators: {}, html5DataAnnotations: {}}`

// parts are merged over the beans: as a page's own data, or under their name as a further state.
const parts = `{
"error": {message: {type: "error", summary: "%internalServerError|Something went wrong."},
 messagesPerField: {global: "%internalServerError|Something went wrong."}},
"success": {message: {type: "success", summary: "%emailSentMessage|An e-mail is on its way to you."}},
"providers": {social: {providers: [
 {alias: "github", providerId: "github", displayName: "GitHub", loginUrl: "/realms/example/broker/github/login", iconClasses: "fa fa-github"},
 {alias: "staff", providerId: "oidc", displayName: "Staff directory", loginUrl: "/realms/example/broker/staff/login"}]}},
"known user": {usernameHidden: true, usernameEditDisabled: true, registrationDisabled: true, login: {username: "sample.user"},
 auth: {showUsername: true, showTryAnotherWayLink: true, attemptedUsername: "sample.user"}},
"app-initiated": {isAppInitiatedAction: true},
"terms": {termsAcceptanceRequired: true},
"a select": {profile: {attributes: [{name: "username", displayName: "${username}", required: true}, {name: "email", displayName: "${email}", required: true},
 {name: "team", displayName: "Team", annotations: {inputType: "select"},
  validators: {options: {options: ["Design", "Sales", "Support"]}},
  group: {$text: "work", name: "work", displayHeader: "Work", annotations: {}, html5DataAnnotations: {}}}]}},
"two devices": {otpLogin: {userOtpCredentials: [{id: "otp-1", userLabel: "Phone"}, {id: "otp-2", userLabel: "Tablet"}]}},
"manual": {mode: "manual"},
"no client": {client: null},
"required actions": {requiredActions: ["UPDATE_PASSWORD", "VERIFY_EMAIL"], actionUri: "/realms/example/login-actions/action-token"},

user: {username: "sample.user",
 user: {username: "sample.user", email: "user@example.com", firstName: "Sample", lastName: "User", editUsernameAllowed: true}},
register: {passwordRequired: true, register: {formData: {}}, passwordPolicies: {length: 8},
 profile: {html5DataAnnotations: {}, attributes: [
 {name: "username", displayName: "${username}", required: true, autocomplete: "username"}, {name: "email", displayName: "${email}", required: true, autocomplete: "email"},
 {name: "firstName", displayName: "${firstName}", required: true}, {name: "lastName", displayName: "${lastName}", required: true}]}},
profile: {profile: {html5DataAnnotations: {}, attributes: [
 {name: "username", displayName: "${username}", required: true, value: "sample.user", values: ["sample.user"]},
 {name: "email", displayName: "${email}", required: true, value: "user@example.com", values: ["user@example.com"]},
 {name: "firstName", displayName: "${firstName}", required: true, value: "Sample", values: ["Sample"]},
 {name: "lastName", displayName: "${lastName}", required: true, value: "User", values: ["User"]}]}},
newEmail: {email: {value: "user@example.com"}},
otp: {otpLogin: {selectedCredentialId: "otp-1", userOtpCredentials: [{id: "otp-1", userLabel: "Phone"}]}},
resetOtp: {configuredOtpCredentials: {selectedCredentialId: "otp-1", userOtpCredentials: [{id: "otp-1", userLabel: "Phone"}]}},
totp: {totp: {totpSecret: "sample-secret-012345", totpSecretEncoded: "ONQW 24DM MUWX GZLD OJSX ILJQ GEZD GNBV", username: "sample.user",
 totpSecretQrCode: "iVBORw0KGgoAAAANSUhEUgAAAMgAAADIAQAAAACFI5MzAAAAdklEQVR42u2YMQ7AMAgD/f9Pp0PTiKawVjkLmNBNxsIDGlWpyRlEd43ZcwKTJWybsCToXBOfPEpdiI8/Zvdjlm8hu1VkPIoobS7JAZe0P+3Pr/7EpHjvAEm2JI87YJIsuNHkq1MGpFbKJD7+mN2PWb71T+hgcgHSgXwt5ZJoJgAAAABJRU5ErkJggg==",
 manualUrl: "/realms/example/login-actions/required-action?mode=manual", qrUrl: "/realms/example/login-actions/required-action?mode=qr",
 supportedApplications: ["totpAppFreeOTPName", "totpAppGoogleName"], otpCredentials: [],
 policy: {type: "totp", algorithm: "HmacSHA1", algorithmKey: "SHA1", digits: 6, period: 30, initialCounter: 0, supportedApplications: ["FreeOTP"]}}},
recovery: {recoveryAuthnCodesConfigBean: {generatedRecoveryAuthnCodesList: ["AAAA1111BBBB", "CCCC2222DDDD", "EEEE3333FFFF", "GGGG4444HHHH"],
 generatedRecoveryAuthnCodesAsString: "AAAA1111BBBB,CCCC2222DDDD,EEEE3333FFFF,GGGG4444HHHH", generatedAt: 1773075900000}},
recoveryInput: {recoveryAuthnCodesInputBean: {codeNumber: 1}},
grant: {oauth: {code: "c0de", client: "example-app",
 clientScopesRequested: [{consentScreenText: "${profileScopeConsentText}"}, {consentScreenText: "${emailScopeConsentText}"}]}},
broker: {idpAlias: "github", idpDisplayName: "GitHub", brokerContext: {username: "sample.user"}},
webauthn: {challenge: "c2FtcGxl", rpId: "example.com", rpEntityName: "Example", userid: "dXNlcg", username: "sample.user", createTimeout: "0",
 userVerification: "not specified", userVerificationRequirement: "not specified", isUserIdentified: "false", signatureAlgorithms: "-7,-257",
 attestationConveyancePreference: "not specified", authenticatorAttachment: "not specified", requireResidentKey: "not specified",
 excludeCredentialIds: ""},
listedAlgorithms: {signatureAlgorithms: [-7, -257]},
info: {message: {type: "success", summary: "%accountUpdatedMessage|Your changes are saved."}},
logout: {logoutConfirm: {code: "c0de", skipLink: false}},
frontchannel: {logout: {clients: [{name: "Example App", frontChannelLogoutUrl: "about:blank"}]}},
x509: {x509: {formData: {subjectDN: "CN=Sample User, O=Example", isUserEnabled: "true", username: "sample.user"}}},
choices: {auth: {authenticationSelections: [
 {authExecId: "5f0c1a2e", displayName: "password-display-name", helpText: "password-help-text", iconCssClass: "kcAuthenticatorPasswordClass"},
 {authExecId: "7b3d9c4f", displayName: "otp-display-name", helpText: "otp-help-text", iconCssClass: "kcAuthenticatorOTPClass"}]}},
organizations: {user: {organizations: [{alias: "design", name: "Design"}, {alias: "sales", name: "Sales"}]}},
oauthCode: {code: {success: true, code: "c0de"}},
deletion: {triggered_from_aia: false, credentialLabel: "Phone"},
saml: {samlPost: {url: "about:blank", SAMLResponse: "c2FtcGxl"}},

link: {link: "https://id.example.com/realms/example/login-actions/action-token?key=c0de&client_id=example-app", linkExpiration: 720},
actions: {requiredActions: ["UPDATE_PASSWORD", "VERIFY_EMAIL"]},
confirmation: {newEmail: "new@example.com"},
invitation: {organization: {name: "Design"}, firstName: "Sample", lastName: "User"},
identity: {identityProviderAlias: "github", identityProviderDisplayName: "GitHub", identityProviderContext: {username: "sample.user"}},
code: {code: "123456", email: "user@example.com"},
event: {event: {date: {$date: "2026-03-09T17:05:00Z"}, ipAddress: "192.0.2.1", details: [{key: "credential_type", value: "otp"}]}}}`

// page is a row of the pages that Keycloak shows. A name that ends in "-" stands for all that start so.
type page struct {
	names, parts string
	// A form also has the states "error" and, if it has a field, "field error".
	field, complaint string
	states           string // with commas between
}

const (
	noField      = "-"
	badLogin     = "%invalidUserMessage|The name or the password is wrong."
	badEmail     = "%invalidEmailMessage|This is not an e-mail address."
	badCode      = "%invalidTotpMessage|The code is wrong."
	loginStates  = "providers,known user,success"
	appInitiated = "app-initiated"
)

var loginPages = []page{
	{"login login-username", "", "username", badLogin, loginStates},
	{"login-password", "", "password", "%invalidPasswordMessage|The password is wrong.", loginStates},
	{"register register-user-profile", "register", "email", badEmail, "terms,a select"},
	{"login-update-profile idp-review-user-profile update-user-profile", "user profile", "email", badEmail, ""},
	{"update-email", "user profile newEmail", "email", badEmail, ""},
	{"login-reset-password", "user", "username", "%missingUsernameMessage|The name is missing.", appInitiated},
	{"login-update-password", "user", "password-confirm", "%notMatchPasswordMessage|The passwords differ.", appInitiated},
	{"login-verify-email", "user", "email", badEmail, appInitiated},
	{"login-otp login-totp", "otp", "totp", badCode, "two devices"},
	{"login-reset-otp", "resetOtp", "totp", badCode, ""},
	{"login-config-totp login-config-totp-text", "totp", "totp", badCode, "manual"},
	{"login-recovery-authn-code-config", "recovery", noField, "", ""},
	{"login-recovery-authn-code-input", "recoveryInput", "recoveryCodeInput", "%recovery-codes-error-invalid|The code is wrong.", ""},
	{"login-oauth-grant", "grant", noField, "", ""},
	{"login-idp-link- link-idp-action", "broker", noField, "", ""},
	{"webauthn-authenticate webauthn-register webauthn-error login-passkeys-conditional-authenticate", "webauthn", noField, "", ""},
	{"info", "info", "", "", "no client,required actions"},
	{"error", "error", "", "", "no client"},
	{"logout-confirm", "logout", noField, "", ""},
	{"frontchannel-logout", "frontchannel", "", "", ""},
	{"login-x509-info", "x509", noField, "", ""},
	{"select-authenticator", "choices", noField, "", ""},
	{"select-organization", "user organizations", noField, "", ""},
	{"terms", "user", noField, "", ""},
	{"login-page-expired", "", "", "", ""},
	{"login-oauth2-device-verify-user-code", "", "device_user_code", badCode, ""},
	{"login-verify-email-code-text", "code", "", "", ""},
	{"code", "oauthCode", "", "", ""},
	{"delete-account-confirm delete-credential", "deletion", noField, "", ""},
	{"saml-post-form", "saml", "", "", ""},
}

var emailPages = []page{
	{names: "password-reset email-verification", parts: "link"},
	{names: "executeActions", parts: "link actions"},
	{names: "email-update-confirmation", parts: "link confirmation"},
	{names: "org-invite", parts: "link invitation"},
	{names: "identity-provider-link", parts: "link identity"},
	{names: "email-test"},
	{names: "email-verification-with-code", parts: "code"},
	{names: "event-", parts: "event"},
}

// languageNames has each language's name for itself after its code.
const languageNames = "|ar العربية|bg Български|ca Català|cs Čeština|cy Cymraeg|da Dansk|de Deutsch|el Ελληνικά|en English|es Español" +
	"|et Eesti|eu Euskara|fa فارسی|fi Suomi|fr Français|he עברית|hi हिन्दी|hr Hrvatski|hu Magyar|id Indonesia|it Italiano|ja 日本語" +
	"|ka ქართული|ko 한국어|lt Lietuvių|lv Latviešu|nb Norsk bokmål|nl Nederlands|no Norsk|pl Polski|pt Português|ro Română|ru Русский" +
	"|sk Slovenčina|sl Slovenščina|sr Српски|sv Svenska|th ไทย|tr Türkçe|uk Українська|vi Tiếng Việt|zh 中文|"
