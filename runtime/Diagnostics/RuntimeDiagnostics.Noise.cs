using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Runtime.Diagnostics;

// What is wrong with calibration data, or with a program that is run under noise.
internal static partial class RuntimeDiagnostics
{
    private const int UnknownDelayCode = 2110;
    private const int BadCalibrationCode = 4020;

    public static DiagnosticException DelayInSamples(SourceSpan span)
    {
        const string Message = "a delay in 'dt' has no known length, so its decay cannot be worked out";
        return Error(UnknownDelayCode, span, Message, "give the delay in ns, us, ms or s");
    }

    public static DiagnosticException CalibrationIsNotJson(SourceText file, int line)
    {
        var start = file.StartOf(Math.Min(line, file.LineCount));
        return BadCalibration(new(file, start, 0), "this calibration data is not valid JSON");
    }

    public static DiagnosticException NotCalibration(SourceText file) =>
        BadCalibration(StartOf(file), "this file does not list a device's 'qubits' and 'gates'");

    public static DiagnosticException BadCalibrationFigure(SourceText file, string name, string value) =>
        BadCalibration(StartOf(file), $"this calibration data has a '{name}' of {value}");

    private static DiagnosticException BadCalibration(SourceSpan span, string message)
    {
        const string Help = "save it with json.dump(backend.properties().to_dict(), file, default=str)";
        return Error(BadCalibrationCode, span, message, Help);
    }
}
