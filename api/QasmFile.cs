using Qplc.Api.Workflows;
using Qplc.Verifier.Export;
using Qplc.Verifier.PauliFrames;

namespace Qplc.Api;

/// <summary>An OpenQASM file, from qplc or from any other tool. It is safe to share between threads.</summary>
/// <example>
/// <code>
/// var file = QasmFile.FromFile("ghz.qasm");
/// QplDistribution exact = file.Simulate().Value;
/// QplDistribution seen = file.Decode(new(QplSource.FromFile("counts.json"))).Value;
/// </code>
/// </example>
public sealed class QasmFile
{
    private QasmFile(QplSource source) => Source = source;

    /// <summary>Its name and its text.</summary>
    public QplSource Source { get; }

    /// <summary>A file held in a string.</summary>
    /// <param name="text">The OpenQASM.</param>
    /// <param name="path">The name in diagnostics. Includes are relative to it.</param>
    public static QasmFile FromText(string text, string path = "circuit.qasm") =>
        new(QplSource.FromText(text, path));

    /// <summary>Reads a file in UTF-8, UTF-16 or Windows-1252.</summary>
    /// <param name="path">The file.</param>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static QasmFile FromFile(string path) => new(QplSource.FromFile(path));

    /// <summary>A file that has been read already.</summary>
    /// <param name="source">The OpenQASM.</param>
    public static QasmFile FromSource(QplSource source)
    {
        ArgumentNullException.ThrowIfNull(source);
        return new(source);
    }

    /// <summary>Gives the exact distribution of results, or a sample.</summary>
    /// <param name="options">The inputs, the noise and the shots.</param>
    public QplResult<QplDistribution> Simulate(QplOptions? options = null) =>
        QplResult<QplDistribution>.Of(options, call => new(call, Simulation.Simulate(call, Source.Content)));

    /// <summary>
    /// Samples the file, and writes the undecoded bits of <c>result</c> for each shot as it goes. In a
    /// file without that register, they are the bits of the registers that it reports, in order.
    /// </summary>
    /// <param name="output">It is left open. After a failure, it may hold some of the shots.</param>
    /// <param name="format">How the bits are written.</param>
    /// <param name="options">The inputs, the noise, and the shots, which must be given.</param>
    public QplResult<QplRawShots> WriteShots(Stream output, QplShotFormat format, QplOptions options)
    {
        ArgumentNullException.ThrowIfNull(output);
        ArgumentNullException.ThrowIfNull(options);
        var chosen = format switch
        {
            QplShotFormat.Text => ShotFormat.Text,
            QplShotFormat.Packed => ShotFormat.Packed,
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };
        return QplResult<QplRawShots>.Of(options, Write);

        QplRawShots Write(ApiCall call)
        {
            var bitsPerShot = Simulation.WriteShots(call, Source.Content, output, chosen);
            return new(call.Sampling!.Shots, bitsPerShot);
        }
    }

    /// <summary>Gives a file that qplc compiled as JSON, as <see cref="QplCircuit.ToJson"/> does.</summary>
    public QplResult<string> ToJson() =>
        QplResult<string>.Of(options: null, _ => CircuitJson.Of(Source.Content));

    /// <summary>Says whether another file means the same.</summary>
    /// <param name="other">The file to compare it with.</param>
    /// <param name="options">The inputs of both, and the limits.</param>
    public QplResult<QplVerification> CompareWith(QasmFile other, QplOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(other);
        QplVerification Compare(ApiCall call) =>
            new(Comparison.OfFiles(call, Source.Content, other.Source.Content));
        return QplResult<QplVerification>.Of(options, Compare);
    }

    /// <summary>Turns a device's results into QPL values, by the layout header that qplc wrote.</summary>
    /// <param name="counts">What the device gave for this file.</param>
    /// <param name="options">The limits, and the values that the file's open inputs were given.</param>
    public QplResult<QplDistribution> Decode(QplCounts counts, QplOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(counts);
        QplDistribution Read(ApiCall call) => new(call, counts.Decode(call, Source.Content).Distribution);
        return QplResult<QplDistribution>.Of(options, Read);
    }

    /// <summary>Decodes a device's results, and tests them against a program's distribution.</summary>
    /// <param name="counts">What the device gave for this file.</param>
    /// <param name="program">The program that the file was compiled from.</param>
    /// <param name="options">The program's inputs.</param>
    public QplResult<QplFit> TestFit(QplCounts counts, QplProgram program, QplOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(counts);
        ArgumentNullException.ThrowIfNull(program);
        QplFit Test(ApiCall call)
        {
            var source = call.Elaborate(program.Source.Content);
            var run = counts.Decode(call, Source.Content, source);
            var test = run.TestAgainst(source, counts.Shots);
            return new(new(call, run.Distribution), test);
        }

        return QplResult<QplFit>.Of(options, Test);
    }
}
