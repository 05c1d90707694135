package faults;

import dev.conditiontest.ConditionTest;

/** Every auto-configuration of sa-token-spring-boot3-starter 1.44.0. */
@ConditionTest(
        names = {
            "cn.dev33.satoken.spring.SaTokenContextRegister",
            "cn.dev33.satoken.spring.SaBeanRegister",
            "cn.dev33.satoken.spring.SaBeanInject",
            "cn.dev33.satoken.spring.sso.SaSsoBeanRegister",
            "cn.dev33.satoken.spring.sso.SaSsoBeanInject",
            "cn.dev33.satoken.spring.oauth2.SaOAuth2BeanRegister",
            "cn.dev33.satoken.spring.oauth2.SaOAuth2BeanInject",
            "cn.dev33.satoken.spring.apikey.SaApiKeyBeanRegister",
            "cn.dev33.satoken.spring.apikey.SaApiKeyBeanInject",
            "cn.dev33.satoken.spring.sign.SaSignBeanRegister",
            "cn.dev33.satoken.spring.sign.SaSignBeanInject"
        })
class SaTokenTests extends RealSurvey {}
