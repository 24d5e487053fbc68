from typing import Any

from django.db import migrations


def makers_own_their_plans(apps: Any, schema_editor: Any) -> None:
    member, database = apps.get_model("scheduler", "Member"), schema_editor.connection.alias
    made = apps.get_model("scheduler", "Plan").objects.using(database).exclude(created_by=None)
    member.objects.using(database).bulk_create(
        member(plan_id=plan, user_id=user, access="owner") for plan, user in made.values_list("pk", "created_by")
    )


class Migration(migrations.Migration):
    dependencies = [("scheduler", "0013_sharing")]

    operations = [migrations.RunPython(makers_own_their_plans, migrations.RunPython.noop)]
