package dev.conditiontest.internal.audit;

import dev.conditiontest.internal.audit.checks.beans.BlindCondition;
import dev.conditiontest.internal.audit.checks.beans.EarlyBeans;
import dev.conditiontest.internal.audit.checks.beans.ExcludedProvider;
import dev.conditiontest.internal.audit.checks.beans.LazyStartUp;
import dev.conditiontest.internal.audit.checks.beans.MissingBackOff;
import dev.conditiontest.internal.audit.checks.beans.NarrowBackOff;
import dev.conditiontest.internal.audit.checks.beans.SpoiledSingle;
import dev.conditiontest.internal.audit.checks.beans.TwoCandidates;
import dev.conditiontest.internal.audit.checks.beans.WideBackOff;
import dev.conditiontest.internal.audit.checks.changes.EnabledFeature;
import dev.conditiontest.internal.audit.checks.changes.GivenBean;
import dev.conditiontest.internal.audit.checks.changes.LazyInitialization;
import dev.conditiontest.internal.audit.checks.changes.MissingDependency;
import dev.conditiontest.internal.audit.checks.changes.OptionalDependencies;
import dev.conditiontest.internal.audit.checks.changes.OwnBean;
import dev.conditiontest.internal.audit.checks.changes.Switches;
import dev.conditiontest.internal.audit.checks.changes.WebTypes;
import dev.conditiontest.internal.audit.checks.keys.DeadSwitch;
import dev.conditiontest.internal.audit.checks.keys.DisagreeingDefault;
import dev.conditiontest.internal.audit.checks.keys.KeySpelling;
import dev.conditiontest.internal.audit.checks.keys.LateDefaults;
import dev.conditiontest.internal.audit.checks.keys.ListKey;
import dev.conditiontest.internal.audit.checks.keys.UnknownKey;
import dev.conditiontest.internal.audit.checks.order.DisabledConfiguration;
import dev.conditiontest.internal.audit.checks.order.DisplacedBean;
import dev.conditiontest.internal.audit.checks.order.FallbackFirst;
import dev.conditiontest.internal.audit.checks.order.LateProvider;
import dev.conditiontest.internal.audit.checks.order.MovedClass;
import dev.conditiontest.internal.audit.checks.order.PulledForward;
import dev.conditiontest.internal.audit.checks.registration.AheadOfTime;
import dev.conditiontest.internal.audit.checks.registration.CancellingOverloads;
import dev.conditiontest.internal.audit.checks.registration.FactoriesOnly;
import dev.conditiontest.internal.audit.checks.registration.IdleCondition;
import dev.conditiontest.internal.audit.checks.registration.ImportsFile;
import dev.conditiontest.internal.audit.checks.registration.NoConfiguration;
import dev.conditiontest.internal.audit.checks.registration.ScanInStarter;
import dev.conditiontest.internal.audit.checks.registration.StartUp;
import dev.conditiontest.internal.audit.checks.registration.UnproxiedBeanMethods;
import dev.conditiontest.internal.audit.engine.Options;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Notes;
import java.util.List;

/** Every check, in the order in which an audit runs them. */
public final class Checks {
    private Checks() {}

    /** The others concern only starters. */
    static List<Check> forAnApplication() {
        return List.of(new StartUp(), new Switches());
    }

    public static List<Check> all(Options options, Notes notes) {
        OptionalDependencies dependencies = new OptionalDependencies(options.optionalJars(), notes);
        return List.of(
                new StartUp(),
                new Switches(),
                new WebTypes(dependencies),
                new GivenBean(),
                new MissingDependency(dependencies),
                new OwnBean(),
                new EnabledFeature(),
                new LazyInitialization(),
                new NarrowBackOff(),
                new LateProvider(),
                new IdleCondition(),
                new ImportsFile(),
                new KeySpelling(),
                new ListKey(),
                new UnknownKey(),
                new DisagreeingDefault(),
                new DeadSwitch(),
                new LateDefaults(),
                new FallbackFirst(),
                new MovedClass(),
                new FactoriesOnly(),
                new NoConfiguration(),
                new ScanInStarter(),
                new CancellingOverloads(),
                new WideBackOff(),
                new BlindCondition(),
                new DisplacedBean(),
                new MissingBackOff(),
                new TwoCandidates(),
                new SpoiledSingle(),
                new EarlyBeans(),
                new ExcludedProvider(),
                new DisabledConfiguration(),
                new PulledForward(),
                new LazyStartUp(),
                new UnproxiedBeanMethods(),
                new AheadOfTime());
    }
}
