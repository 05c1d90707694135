package school;

import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;

/** In an application, Boot's import filter refuses it before Spring sees it. */
@AutoConfiguration
@ConditionalOnClass(name = "com.google.gson.Gson")
public class JsonAutoConfiguration {}
