from django.db import models


class Bidder(models.Model):
    """One crew member in one period."""

    period = models.ForeignKey("Period", models.PROTECT, related_name="bidders")
    user = models.ForeignKey("User", models.PROTECT, related_name="bidders")
    employee = models.TextField()
    #: Preferences edited but not submitted, or None. Nothing but their owner's preview reads them.
    draft = models.JSONField(null=True, blank=True)

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("period", "user"), name="one_bidder_per_user"),
            models.UniqueConstraint(fields=("period", "employee"), name="one_bidder_per_employee"),
        )

    def __str__(self) -> str:
        return self.employee


class Submission(models.Model):
    """A bid that counts until its owner's next one. A standing bid has no receipt."""

    bidder = models.ForeignKey(Bidder, models.PROTECT, related_name="submissions")
    preferences = models.JSONField()
    #: The period's `bid_version` from which this bid counts.
    version = models.PositiveIntegerField()
    receipt = models.CharField(max_length=20, blank=True)
    submitted_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("-id",)
        constraints = (
            models.UniqueConstraint(fields=("receipt",), condition=~models.Q(receipt=""), name="unique_receipt"),
        )

    def __str__(self) -> str:
        return self.receipt or "standing bid"
