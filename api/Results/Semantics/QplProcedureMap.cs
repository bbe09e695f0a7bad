using Qplc.Language.Core;
using Qplc.Runtime.Denotation;

namespace Qplc.Api;

/// <summary>The paper's denotation of a procedure, tabulated on its small input values.</summary>
public sealed class QplProcedureMap
{
    internal QplProcedureMap(ProcedureMap map, QplPicture picture)
    {
        Procedure = map.Name;
        InputType = TypePrinter.Print(map.Input);
        OutputType = TypePrinter.Print(map.Output);
        Picture = picture;
        Inputs = [.. map.Columns.Select(column => new QplMapInput(column, picture))];
    }

    /// <summary>The most qubits, of input and output together, in a block that has its operators.</summary>
    public static int MaxQubits => ProcedureMap.MaxQubits;

    /// <summary>The procedure's name.</summary>
    public string Procedure { get; }

    /// <summary>The type of its input, in source syntax.</summary>
    public string InputType { get; }

    /// <summary>The type of its output, in source syntax.</summary>
    public string OutputType { get; }

    /// <summary>What the blocks' operators act on.</summary>
    public QplPicture Picture { get; }

    /// <summary>What the map does on each input value.</summary>
    public IReadOnlyList<QplMapInput> Inputs { get; }
}
