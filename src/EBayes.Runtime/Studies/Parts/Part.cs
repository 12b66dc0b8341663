using EBayes.Requests;
using EBayes.Studies.Measuring;

namespace EBayes.Studies.Parts;

/// <summary>The estimators of some methods, as a request of their own.</summary>
/// <param name="Request">The request for those methods alone.</param>
/// <param name="Estimators">Where each of its estimators stands among all the study's.</param>
/// <param name="Fields">How many fields of each are measured: the value, the interval too, or all.</param>
internal sealed record Part(Request Request, int[] Estimators, int Fields)
{
    /// <summary>The column of each measured field of each estimator.</summary>
    public int[] Cells { get; } =
        [.. from estimator in Estimators from field in Enumerable.Range(0, Fields) select Columns.Index(estimator, (Field)field)];

    /// <summary>The part with the methods that pass a test; null if none does.</summary>
    public static Part? Of(Request request, Func<Method, bool> includes)
    {
        int[] estimators = [.. request.Estimators().Index().Where(entry => includes(entry.Item.Method)).Select(entry => entry.Index)];
        bool intervals = request.ConfidenceInterval is not null || request.CredibleInterval is not null;
        int fields = 1 + (int)(request.Risks ? Field.PosteriorMse : intervals ? Field.Upper : Field.Value);
        return estimators.Length == 0 ? null : new(request with { Methods = [.. request.Methods.Where(includes)] }, estimators, fields);
    }
}
