<#import "footer.ftl" as footer>
<#macro page title>
<!doctype html>
<html lang="${lang}">
<head>
<title>${msg("welcome", realm.displayName)}</title>
<#list (properties.stylesCommon!"")?split(" ") as style><#if style != ""><link rel="stylesheet" href="${url.resourcesCommonPath}/${style}"></#if></#list>
<#list properties.styles?split(" ") as style><link rel="stylesheet" href="${url.resourcesPath}/${style}"></#list>
</head>
<body class="${properties.bodyClass}">
<h1>${title}</h1>
<#if auth.showUsername()><p id="known">${auth.attemptedUsername}</p></#if>
<#if message??><p class="${message.type}">${kcSanitize(message.summary)?no_esc}</p></#if>
<#nested>
<@footer.content/>
</body>
</html>
</#macro>
