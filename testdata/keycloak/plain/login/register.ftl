<#import "template.ftl" as layout>
<@layout.page title=msg("register")>
<#list profile.attributes as attribute>
<label>${advancedMsg(attribute.displayName)}<#if attribute.required> *</#if> <input name="${attribute.name}"></label>
</#list>
</@layout.page>
