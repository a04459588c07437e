<#include "head.ftlh">
<#if paid>${shout("paid")} on ${when?date?iso_utc}<#else>Due</#if>, as of ${.now?iso_local}
