package example.greeting;

/** Gives a greeting its final form. */
public interface GreetingFormat {

    String format(String greeting);
}
