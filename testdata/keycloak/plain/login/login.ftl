<#import "template.ftl" as layout>
<@layout.page title=msg("signIn")>
<form action="${url.loginAction}" method="post">
<#if !usernameHidden??><label>${msg("username")} <input name="username"></label></#if>
<#if messagesPerField.existsError("username", "password")><p id="fault">${messagesPerField.getFirstError("username", "password")}</p></#if>
</form>
<#list social.providers as provider><a href="${provider.loginUrl}">${provider.displayName}</a></#list>
</@layout.page>
