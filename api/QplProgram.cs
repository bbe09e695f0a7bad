using Qplc.Compiler;
using Qplc.Language;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Support;
using Qplc.Language.Text;
using Qplc.Runtime.Interpretation;
using Qplc.Verifier.Comparison;

namespace Qplc.Api;

/// <summary>
/// A QPL program, and the way in to qplc. What is wrong with a program, or too large in it, comes back as diagnostics in a
/// <see cref="QplResult{T}"/>. Exceptions are for wrong arguments and unreadable files.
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
    private readonly Lazy<SourceText> source;

    private QplProgram(Func<SourceText> read) => source = new(read);

    /// <summary>A program held in a string.</summary>
    /// <param name="text">The source.</param>
    /// <param name="path">The name in diagnostics. Imports are relative to it.</param>
    public static QplProgram FromText(string text, string path = "program.qpl")
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentNullException.ThrowIfNull(path);
        return new(() => new(path, text));
    }

    /// <summary>Reads a program from a file in UTF-8, UTF-16 or Windows-1252.</summary>
    /// <param name="path">The file.</param>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static QplProgram FromFile(string path)
    {
        QplProgram program = new(() => SourceFile.Read(path, ReadingLimits.Default));

        // Read now. A file past the size limit is a diagnostic of each later call, since Lazy keeps the exception.
        Attempt(_ => program.source.Value);
        return program;
    }

    /// <summary>Parses and type-checks.</summary>
    /// <param name="options">Only its inputs matter.</param>
    /// <returns>Every error. There are none in a valid program.</returns>
    public IReadOnlyList<QplDiagnostic> Check(QplOptions? options = null) =>
        Attempt(_ => Elaborate(options ?? new())).Diagnostics;

    /// <summary>Compiles to OpenQASM 3.</summary>
    /// <param name="options">The target, the bound and the inputs.</param>
    public QplResult<QplCircuit> Compile(QplOptions? options = null) =>
        Attempt(warnings => new QplCircuit(Translate(Elaborate(options ??= new()), options, warnings)));

    /// <summary>Gives the exact distribution of results, from the reference interpreter.</summary>
    /// <param name="options">The inputs, and whether the result's qubits are measured.</param>
    public QplResult<QplDistribution> Run(QplOptions? options = null) =>
        Attempt(_ => new QplDistribution(
            new Interpreter(Elaborate(options ??= new()), options.ForRunning()).Run()
        ));

    /// <summary>Compiles, reads the text back, simulates it, and compares that with the interpreter.</summary>
    /// <param name="options">As for <see cref="Compile"/>.</param>
    public QplResult<QplVerification> CompileAndVerify(QplOptions? options = null) =>
        Attempt(warnings =>
        {
            var program = Elaborate(options ??= new());
            return Compare(program, Translate(program, options, warnings).Text, options);
        });

    /// <summary>Simulates a compiled file, and compares it with the interpreter.</summary>
    /// <param name="qasm">OpenQASM with a layout header, as <see cref="Compile"/> writes it.</param>
    /// <param name="options">Those that the file was compiled with.</param>
    public QplResult<QplVerification> Verify(string qasm, QplOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(qasm);
        return Attempt(_ => Compare(Elaborate(options ??= new()), qasm, options));
    }

    private static CompiledFile Translate(CoreProgram program, QplOptions options, List<Diagnostic> warnings)
    {
        var compiled = Pipeline.Compile(program, options.ForCompiling());
        warnings.AddRange(compiled.Warnings);
        return compiled;
    }

    private static QplVerification Compare(CoreProgram program, string qasm, QplOptions options) =>
        new(
            Verification.Of(
                program,
                new("circuit.qasm", qasm),
                options.ForRunning(),
                new() { Bound = options.Bound }
            )
        );

    /// <summary>The work gets a large stack of its own, whatever thread it is called on.</summary>
    private static QplResult<T> Attempt<T>(Func<List<Diagnostic>, T> work)
        where T : class
    {
        List<Diagnostic> warnings = [];
        try
        {
            return new(DeepStack.Continue(work, warnings), warnings);
        }
        catch (DiagnosticException failure)
        {
            return new(null, [.. warnings, .. failure.All]);
        }
    }

    private CoreProgram Elaborate(QplOptions options)
    {
        var program = Frontend.Elaborate(source.Value, options.Inputs);
        return
            options.Inputs.Keys.Except(program.Inputs.Select(input => input.Name)).FirstOrDefault()
                is { } unknown
            ? throw new ArgumentException($"{program.Source.Name} has no input '{unknown}'.", nameof(options))
            : program;
    }
}
