using Qplc.Language.Core;
using Qplc.Language.Lowering;

namespace Qplc.Language.Printing;

/// <summary>
/// Prints a core program as QPL that passes the strict rules and means the same: one statement for
/// each term, with every copy and discard written out.
/// </summary>
internal sealed class CorePrinter
{
    private readonly CoreProgram program;
    private readonly Dictionary<Unfold, InductiveType> unfoldedTypes = new(
        ReferenceEqualityComparer.Instance
    );
    private readonly NameTable<string> procedureNames;

    private CorePrinter(CoreProgram program)
    {
        this.program = program;
        Writer = new(program.Source);
        new CoreChecker(program) { OnUnfold = (unfold, type) => unfoldedTypes[unfold] = type }.Check();

        foreach (var procedure in program.Procedures.Values)
        {
            Declarations.Declare(procedure.Input.Type);
            Declarations.Declare(procedure.Output.Type);
        }

        foreach (var term in AllTerms())
            Declarations.DeclareWhatIsUsedBy(term);

        procedureNames = new([
            .. Declarations.ConstructorNames,
            .. FormulaPrinter.FunctionNames,
            .. ItemProcedures.Names,
        ]);
        foreach (var (key, procedure) in program.Procedures)
            procedureNames.TryAdd(key, procedure.SourceName);
    }

    public CodeWriter Writer { get; }

    public DeclarationPrinter Declarations { get; } = new();

    /// <param name="program">Has no type parameters, since QPL has no way to write a type argument.</param>
    public static string Print(CoreProgram program) => new CorePrinter(program).PrintAll();

    public string NameOf(Call call) => procedureNames[call.Procedure];

    public InductiveType TypeOf(Unfold unfold) => unfoldedTypes[unfold];

    private IEnumerable<Term> AllTerms()
    {
        var bodies = program.Procedures.Values.Select(procedure => procedure.Body);
        return bodies.Append(program.Main).SelectMany(body => body.DistinctDescendants());
    }

    private string PrintAll()
    {
        foreach (var line in Declarations.Lines)
            Writer.Line(line);
        if (Declarations.Lines.Count > 0)
            Writer.Line("");

        if (AllTerms().Any(term => term is TakeItems))
            Writer.Line(ItemProcedures.LoadText());

        foreach (var (key, procedure) in program.Procedures)
            PrintProcedure(procedureNames[key], procedure);

        var results = program.Results.Select(result => result.Variable);
        new BodyPrinter(this, program.Main, results).WriteBody();
        return Writer.Format();
    }

    private void PrintProcedure(string name, Procedure procedure)
    {
        var (_, _, input, output, body, index, _) = procedure;
        BodyPrinter printer = new(this, body, [input.Variable, output.Variable]);
        if (index is not null)
            name += $"^{index}";

        Writer.Block($"proc {name} :: {Describe(input)} -> {Describe(output)}", printer.WriteBody);
        Writer.Line("");

        string Describe(TypedVariable parameter) =>
            $"{printer.NameOf(parameter.Variable)} : {Declarations.Print(parameter.Type)}";
    }
}
