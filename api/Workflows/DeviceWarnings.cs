using Qplc.Compiler;
using Qplc.Compiler.Targets;
using Qplc.Language.Text;

namespace Qplc.Api.Workflows;

/// <summary>Warns of a circuit that is right, but from which a device would return too little.</summary>
internal static class DeviceWarnings
{
    public static void Check(ApiCall call, SourceText source, CompiledFile compiled)
    {
        // The language as specified is also for circuits that others go on to compose or simulate.
        if (call.Compiling.Target == Target.OpenQasm3)
            return;

        var layout = compiled.Circuit.Circuit.Layout;
        var unmeasured = layout.OutputWires.Count();
        var measuresNothing = layout.ResultWidth == 0 && compiled.Cost.Measurements == 0;
        if (measuresNothing)
            call.Diagnostics.Add(ApiDiagnostics.NothingMeasured(source, hasQubits: unmeasured > 0));
        else if (unmeasured > 0)
            call.Diagnostics.Add(ApiDiagnostics.QubitsUnmeasured(source, unmeasured));
    }
}
