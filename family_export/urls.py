from django.urls import path

from family_export.views import FamilyExportView

urlpatterns = [path("export", FamilyExportView.as_view(), name="family-export")]
