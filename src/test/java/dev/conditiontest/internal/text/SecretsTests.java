package dev.conditiontest.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecretsTests {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            db.password          | x                                        | ******
            APP_API_KEY          | abc                                      | ******
            app.clientSecret     | abc                                      | ******
            app.keys[0]          | abc                                      | ******
            app.token.enabled    | true                                     | true
            app.licenseKey       | abc                                      | ******
            APP_LICENSEKEY       | abc                                      | ******
            app.dbPass           | abc                                      | ******
            app.pass-word        | abc                                      | ******
            app.bypass           | abc                                      | abc
            app.connection       | Name=demo;AccountKey=a+b==               | Name=demo;AccountKey=******
            app.jaas             | Plain user="a" password="b c";           | Plain user="a" password="******";
            app.json             | {"user": "a", "password": "b"}           | {"user": "a", "password": "******"}
            app.json             | {'password' :'b'}                        | {'password' :'******'}
            app.json             | {\\"password\\":\\"b\\"}                 | {\\"password\\":\\"******\\"}
            app.header           | Bearer eyJhbGci.abc                      | Bearer ******
            app.header           | Basic authentication                     | Basic authentication
            app.monkey           | abc                                      | abc
            app.url              | https://user:pw@host/path                | https://******@host/path
            app.url              | redis://:pw@host                         | redis://******@host
            app.url              | https://host/a@b                         | https://host/a@b
            app.url              | jdbc:oracle:thin:scott/tiger@host:1:db   | jdbc:oracle:thin:******@host:1:db
            app.url              | jdbc:sqlserver://h;user=a;Password=b;x=1 | jdbc:sqlserver://h;user=a;Password=******;x=1
            app.url              | url=https://h?access_token=abc&page=2    | url=https://h?access_token=******&page=2
            """)
    void masksByKeyAndByShape(String key, String value, String shown) {
        assertThat(Secrets.NONE.maskValue(key, value)).isEqualTo(shown);
    }

    @Test
    void masksAKnownValueAnywhere() {
        SecretCollector secrets = new SecretCollector();
        secrets.learn("db.password", "hunter22");
        secrets.learn("db.url", "https://user:tiger@host");
        secrets.learn("db.name", "school");
        assertThat(secrets.secrets().mask("hunter22 and tiger at school")).isEqualTo("****** and ****** at school");
    }

    @Test
    void aDisclosedValueIsShownAndAnotherOfTheSameKeyIsNot() {
        SecretCollector collector = new SecretCollector();
        collector.disclose("auth.token-store", "redis");
        collector.learn("auth.tokenStore", "redis");
        Secrets secrets = collector.secrets();

        assertThat(secrets.mask("auth.token-store=redis, auth.token-store=abc123"))
                .isEqualTo("auth.token-store=redis, auth.token-store=******");
        assertThat(secrets.maskValue("auth.token-store", "redis")).isEqualTo("redis");
    }
}
