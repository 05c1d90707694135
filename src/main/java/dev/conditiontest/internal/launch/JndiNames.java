package dev.conditiontest.internal.launch;

import java.lang.reflect.Proxy;
import java.util.Hashtable;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.naming.Context;
import javax.naming.NameNotFoundException;
import javax.naming.NamingException;
import javax.naming.OperationNotSupportedException;
import javax.naming.spi.InitialContextFactory;

/** A JNDI provider that can look up, bind and unbind flat names. */
public final class JndiNames implements InitialContextFactory {

    static final Map<String, Object> BOUND = new ConcurrentHashMap<>();

    @Override
    public Context getInitialContext(Hashtable<?, ?> environment) {
        return (Context) Proxy.newProxyInstance(
                JndiNames.class.getClassLoader(),
                new Class<?>[] {Context.class},
                (proxy, method, arguments) -> switch (method.getName()) {
                    case "lookup" -> lookUp(arguments[0].toString());
                    case "bind", "rebind" -> BOUND.put(arguments[0].toString(), arguments[1]);
                    case "unbind" -> BOUND.remove(arguments[0].toString());
                    case "getEnvironment" -> environment;
                    case "close" -> null;
                    case "equals", "hashCode", "toString" -> method.invoke(this, arguments);
                    default ->
                        throw new OperationNotSupportedException("@WithJndi does not support " + method.getName());
                });
    }

    private static Object lookUp(String name) throws NamingException {
        Object bound = BOUND.get(name);
        if (bound == null) {
            throw new NameNotFoundException(name);
        }
        return bound;
    }
}
