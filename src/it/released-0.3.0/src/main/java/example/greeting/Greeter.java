package example.greeting;

/** Greets by name. An application can define its own. */
public interface Greeter {

    String greet(String name);
}
