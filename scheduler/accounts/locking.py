from django.contrib.contenttypes.models import ContentType


def lock_accounts() -> None:
    """Make others who call this wait until the transaction ends.

    An empty table has no row to lock, so this locks the row that stands for the table itself.
    """
    ContentType.objects.select_for_update().get_or_create(app_label="auth", model="user")
