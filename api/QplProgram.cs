using Qplc.Api.Workflows;
using Qplc.Compiler.Monomorphisation;
using Qplc.Compiler.Options;
using Qplc.Language;
using Qplc.Language.Core;
using Qplc.Language.Formatting;
using Qplc.Language.Printing;

namespace Qplc.Api;

/// <summary>
/// A QPL program, and the way in to qplc. What is wrong with a program, or too large in it, comes back as
/// diagnostics in a <see cref="QplResult{T}"/>. Exceptions are for wrong arguments, unreadable files and
/// cancellation. Any number of threads may call one program, or several, at once.
/// </summary>
/// <example>
/// <code>
/// var program = QplProgram.FromFile("teleport.qpl");
/// string qasm = program.Compile().Value.Qasm;
/// bool isRight = program.Verify(qasm).Value.Passes;
/// </code>
/// </example>
public sealed class QplProgram
{
    private QplProgram(QplSource source) => Source = source;

    /// <summary>Its name and its text.</summary>
    public QplSource Source { get; }

    /// <summary>A program held in a string.</summary>
    /// <param name="text">The source.</param>
    /// <param name="path">The name in diagnostics. Imports are relative to it.</param>
    public static QplProgram FromText(string text, string path = "program.qpl")
    {
        ArgumentNullException.ThrowIfNull(path);
        return new(QplSource.FromText(text, path));
    }

    /// <summary>Reads a program from a file in UTF-8, UTF-16 or Windows-1252.</summary>
    /// <param name="path">The file.</param>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static QplProgram FromFile(string path) => new(QplSource.FromFile(path));

    /// <summary>A program that has been read already.</summary>
    /// <param name="source">The source.</param>
    public static QplProgram FromSource(QplSource source)
    {
        ArgumentNullException.ThrowIfNull(source);
        return new(source);
    }

    /// <summary>Parses and type-checks.</summary>
    /// <param name="options">Only its inputs matter.</param>
    /// <returns>Every error. There are none in a valid program.</returns>
    public IReadOnlyList<QplDiagnostic> Check(QplOptions? options = null) =>
        WithProgram(options, (_, program) => program).Diagnostics;

    /// <summary>
    /// Gives the paths of the files that it imports, at any depth. Errors in the program are not
    /// reported, and may leave the list short.
    /// </summary>
    public QplResult<IReadOnlyList<string>> ListImports() =>
        QplResult<IReadOnlyList<string>>.Of(options: null, _ => Frontend.ListImports(Source.Content));

    /// <summary>Gives the source laid out in the standard style. Only white space changes.</summary>
    public QplResult<string> Format() =>
        QplResult<string>.Of(options: null, _ => Formatter.Format(Source.Content));

    /// <summary>Compiles to OpenQASM.</summary>
    /// <param name="options">The target, the bound and the inputs.</param>
    public QplResult<QplCircuit> Compile(QplOptions? options = null)
    {
        static QplCircuit Translate(ApiCall call, CoreProgram program)
        {
            var compiled = Compilation.CompileWithinOverflow(call, program);
            DeviceWarnings.Check(call, program.Source, compiled);
            return new(call, compiled);
        }

        return WithProgram(options, Translate);
    }

    /// <summary>Shows the circuit as it stood after a stage. The text is for people, and may change.</summary>
    /// <param name="stage">The stage.</param>
    /// <param name="options">As for <see cref="Compile"/>.</param>
    public QplResult<string> ShowStage(QplStage stage, QplOptions? options = null)
    {
        if (stage == QplStage.Core)
            return WithProgram(options, (_, program) => CorePrinter.Print(Monomorphiser.Run(program)));

        var wanted = stage switch
        {
            QplStage.Specialised => Stage.Specialised,
            QplStage.Inlined => Stage.Inlined,
            QplStage.Optimised => Stage.Optimised,
            QplStage.Legalised => Stage.Legalised,
            _ => throw new ArgumentOutOfRangeException(nameof(stage)),
        };
        return WithProgram(options, (call, program) => Compilation.ShowStage(call, program, wanted));
    }

    /// <summary>Compiles, and counts what the circuit costs.</summary>
    /// <param name="options">As for <see cref="Compile"/>.</param>
    public QplResult<QplEstimate> Estimate(QplOptions? options = null)
    {
        static QplEstimate Count(ApiCall call, CoreProgram program) =>
            new(call, Compilation.Compile(call, program));
        return WithProgram(options, Count);
    }

    /// <summary>Compiles, and draws the circuit with its branches and loops.</summary>
    /// <param name="format">Text or SVG.</param>
    /// <param name="width">The column at which text is folded. In an SVG a column is ten pixels.</param>
    /// <param name="options">As for <see cref="Compile"/>.</param>
    public QplResult<string> Draw(QplDrawingFormat format, int width = 120, QplOptions? options = null)
    {
        string Render(ApiCall call, CoreProgram program)
        {
            var depth = options?.DrawingDepth;
            if (format == QplDrawingFormat.Svg)
                return Drawings.AsPicture(call, program, width, depth ?? 0);
            return Drawings.AsText(call, program, width, depth);
        }

        return WithProgram(options, Render);
    }

    /// <summary>Compiles, and draws as SVG when each qubit works and when it idles on a device.</summary>
    /// <param name="width">As for <see cref="Draw"/>.</param>
    /// <param name="options">As for <see cref="Estimate"/>.</param>
    public QplResult<string> DrawTimeline(int width = 120, QplOptions? options = null)
    {
        string Render(ApiCall call, CoreProgram program) => Drawings.OfTimeline(call, program, width);
        return WithProgram(options, Render);
    }

    /// <summary>
    /// Gives the exact distribution of results, or a sample, from the reference interpreter.
    /// At the step limit it does not succeed, and what it found is <see cref="QplResult{T}.Partial"/>.
    /// </summary>
    /// <param name="options">The inputs, the shots, and whether the result's qubits are measured.</param>
    public QplResult<QplDistribution> Run(QplOptions? options = null)
    {
        static QplDistribution Interpret(ApiCall call, CoreProgram program) =>
            new(call, Simulation.Interpret(call, program), program);
        return WithProgram(options, Interpret);
    }

    /// <summary>Compiles, reads the text back, simulates it, and compares that with the interpreter.</summary>
    /// <param name="options">As for <see cref="Compile"/>, with any shots or noise.</param>
    public QplResult<QplVerification> CompileAndVerify(QplOptions? options = null)
    {
        static QplVerification Check(ApiCall call, CoreProgram program) =>
            new(Comparison.VerifyCompiled(call, program));
        return WithProgram(options, Check);
    }

    /// <summary>Simulates OpenQASM text, and compares it with the interpreter.</summary>
    /// <param name="qasm">What <see cref="Compile"/> wrote, or a transpiled copy with no header.</param>
    /// <param name="options">Those that the file was compiled with.</param>
    public QplResult<QplVerification> Verify(string qasm, QplOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(qasm);
        return VerifyFile(QasmFile.FromText(qasm), options);
    }

    /// <summary>As <see cref="Verify"/>, for a file with a name of its own.</summary>
    /// <param name="file">What <see cref="Compile"/> wrote, or a transpiled copy with no header.</param>
    /// <param name="options">Those that the file was compiled with.</param>
    public QplResult<QplVerification> VerifyFile(QasmFile file, QplOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(file);
        QplVerification Check(ApiCall call, CoreProgram program) =>
            new(Comparison.VerifyFile(call, program, file.Source.Content));
        return WithProgram(options, Check);
    }

    /// <summary>Says whether another program means the same.</summary>
    /// <param name="other">The program to compare it with.</param>
    /// <param name="options">The inputs of both.</param>
    public QplResult<QplVerification> CompareWith(QplProgram other, QplOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(other);
        QplVerification Compare(ApiCall call, CoreProgram program) =>
            new(Comparison.OfPrograms(call, program, call.Elaborate(other.Source.Content)));
        return WithProgram(options, Compare);
    }

    /// <summary>Builds the paper's small-step reduction graph.</summary>
    /// <param name="extent">How much of it to build and keep.</param>
    /// <param name="options">As for <see cref="Run"/>.</param>
    public QplResult<QplTrace> Trace(QplTraceOptions? extent = null, QplOptions? options = null)
    {
        extent ??= new();
        QplTrace Reduce(ApiCall call, CoreProgram program)
        {
            var reductions = PaperSemantics.Trace(call, program, extent.Depth, extent.MaxNodes);
            return new(call, program, reductions, extent.Outline);
        }

        return WithProgram(options, Reduce);
    }

    /// <summary>Gives the distribution of results by the paper's denotation, without the interpreter.</summary>
    /// <param name="options">As for <see cref="Run"/>.</param>
    public QplResult<QplDistribution> Denote(QplOptions? options = null)
    {
        static QplDistribution Evaluate(ApiCall call, CoreProgram program) =>
            new(call, Simulation.Denote(call, program), program);
        return WithProgram(options, Evaluate);
    }

    /// <summary>Gives the paper's denotation of one procedure.</summary>
    /// <param name="procedure">Its name.</param>
    /// <param name="picture">What the map acts on.</param>
    /// <param name="options">Its bound is the size of the largest input, which is 2 by default.</param>
    public QplResult<QplProcedureMap> DenoteProcedure(
        string procedure,
        QplPicture picture = QplPicture.Heisenberg,
        QplOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(procedure);
        QplProcedureMap Tabulate(ApiCall call, CoreProgram program) =>
            new(PaperSemantics.Tabulate(call, program, procedure), picture);
        return WithProgram(options, Tabulate);
    }

    private QplResult<T> WithProgram<T>(QplOptions? options, Func<ApiCall, CoreProgram, T> work)
        where T : class
    {
        T ElaborateAndWork(ApiCall call) => work(call, call.Elaborate(Source.Content));
        return QplResult<T>.Of(options, ElaborateAndWork);
    }
}
